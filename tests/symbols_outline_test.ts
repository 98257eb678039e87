// The languages that are read without a grammar.
import assert from "node:assert/strict";
import { parts, textOf } from "./support/symbols.ts";

/** For each file: symbols, with a text in which « and » stand around the lines that each means. */
const EXTENTS = {
  "a.c": [
    ["f", "«int f(a, b)\n  int a;\n  char *b;\n{\n}\n»int g;\n"],
    ["f", "int e;\n«#ifdef WIDE\nint f(long a) {\n#else\nint f(int a) {\n#endif\n  return '}';\n}\n»int g;\n"],
    ["f", "int e;\n«#ifndef TEST\nstatic\n#endif\nvoid f(void) {}\n»"],
    ["f", '#ifdef __cplusplus\nextern "C" {\n#endif\n«LIB_API\nint f(void);\n»#ifdef __cplusplus\n}\n#endif\n'],
    ["f", "BEGIN_DECLS\n«BOOL\nf(void) {}\n»"],
    ["f", "module_init(start)\n«int f(void) {}\n»"],
    ["callback", "int a;\n«typedef void (*callback)(int code);\n»"],
    ["top", "«API int (top) (State *s);\n»"],
    ["b", "«static int a = 1, *b[2] = { 0 };\n»"],
    ["E.B", "enum E {\n  A = MAX(1, 2),\n«  B\n»};\n"],
    ["P.x", "typedef struct tag {\n«  unsigned x : 3;\n»}\nP;\n"],
    ["make", "«struct P *make(void) {\n}\n»struct P p;\n"],
    ["origin", "«struct P origin = {\n  0,\n};\n»"],
  ],
  "a.cpp": [
    ["S.S", "struct S {\n«  S() : a{1}, b(2) {\n  }\n»  int a;\n};\n"],
    ["S.n", "class S : public B<int> {\n  Q_OBJECT\npublic slots:\n«  int n GUARDED_BY(lock);\n»};\n"],
    ["S.operator()", "struct S {\n«  bool operator()(int a) const { return a < 1'000; }\n»};\n"],
    ["f", '«auto f() -> const char * {\n  return R"x(\n})"\n)x";\n}\n»'],
    ["V", "«template <class T = int>\nclass V {};\n\ntemplate <class T>\nclass V< ::std::pair<T, T> > {};\n»"],
    ["Bag.Grows", "TEST(Bag, Starts) {}\n«TEST_F(Bag, Grows) {\n}\n»"],
    ["a.b.f", "namespace a::b {\nnamespace {\n«void f() try {\n} catch (...) {\n}\n»}\n}\n"],
  ],
  "A.java": [
    ["A.b", "class A {\n«  Map<K, List<V>> a = new HashMap<K, V>(), b;\n»}\n"],
    ["A.f", "class A {\n  static {\n  }\n«  <T> @Nullable T[] f() throws E {}\n»}\n"],
    ["E.B.f", "enum E {\n  A(1),\n  B {\n«    void f() {}\n»  };\n  void f() {}\n}\n"],
    ["R.R", "record R(int a) {\n«  R {\n  }\n»}\n"],
    ["N.value", "@interface N {\n«  String[] value() default {};\n»}\n"],
    ["A.important", "class A {\n«  imported important() {}\n»}\n"],
  ],
  "A.cs": [
    ["N.A.P", "namespace N {\n  class A {\n«    public List<int> P { get; } = new() { 1 };\n»    int q;\n  }\n}\n"],
    ["A.F", "class A {\n«  (int, int) F<T>(T a) where T : new() =>\n    a switch { _ => (1, 2) };\n»}\n"],
    ["A.F", 'class A {\n«  string F() => $"{(a ? "}" : "{{")}" + """\n    }"\n    """;\n»}\n'],
    ["A.F", "class A {\n  #region It's\n«#if NEW\n  [Pure]\n#endif\n  void F() {}\n»  #endregion\n}\n"],
    ["R", "«public record R(int A);\n»enum E { A }\n"],
    ["Run", "App.Run();\nRun();\n«static void Run() {\n}\n»"],
  ],
  "a.kt": [
    ["A", "«class A\ninternal constructor(\n  val a: Int,\n) : B() {\n}\n»class C\n"],
    ["A.make", "class A {\n  companion object {\n«    fun make() =\n      A()\n        .also { }\n»  }\n}\n"],
    ["A.n", "class A {\n«  var n = 0\n    private set\n»  fun get() = n\n}\n"],
    ["A.it's a (test)", "class A {\n«  @Test\n  fun `it's a (test)`() {}\n»}\n"],
    ["second", '@file:JvmName("A")\n«fun <T> List<T>.second() = "${get("}")}" /* /* } */ */\n»'],
    ["E.f", "enum class E {\n  A,\n  B;\n\n«  fun f() {}\n»}\n"],
    ["f", "«fun f() = if (a) 1\nelse 2\n»val g = 1\n"],
  ],
  "a.swift": [
    ["A.f", 'class A {\n  var a = 1\n  #if os(iOS)\n«    class func f() { #"}"# }\n»  #endif\n}\n'],
    ["A.==", "struct A {\n«  static func == (a: A, b: A) -> Bool { true }\n»}\n"],
    [
      "A.init",
      'struct A {\n«  @available(*, deprecated)\n  public\n  init?<T>(_ a: T)\n  where T: P\n  {\n    "\\(f(")"))"\n  }\n»}\n',
    ],
    ["E.b", "enum E {\n«  case a(Int), b\n»  case c\n}\n"],
    ["A.n", "struct A {\n«  private(set) var n: Int {\n    1\n  }\n»}\n"],
  ],
  "a.dart": [
    ["A.named", "class A {\n  A();\n«  A.named() : a = {}, b = 1 {\n  }\n»}\n"],
    ["A.n", "class A {\n«  @override\n  int get n => '${m['}']}'.length;\n  set n(int a) {}\n»}\n"],
    ["f", "«void Function(int) f<T>() async {\n  r'\\';\n}\n»final g = 1;\n"],
  ],
  "a.scala": [
    ["A.f", 'trait A { self =>\n«  def f[T](a: T): String =\n    s"${g("}")}"\n»  val b = \'}\'\n}\n'],
    ["A.f", "object A:\n«  def f =\n    val a = 1\n    def g = a\n    g\n  end f\n»  def h = 1\nend A\n"],
    ["A.f", "object A:\n«  def f =\n    1\n  end f\n»end A\n"],
    ["A", "«case class A(n: Int)\n  extends B\nobject A {\n}\n»class C\n"],
    ["A.+:", "class A {\n«  private[a] def +:(b: Int) = b\n»}\n"],
  ],
  "a.rb": [
    [
      "A::B.f",
      "module A\n  class B < C\n    class << self\n«      private def f(a,\n          b)\n      end\n»    end\n  end\nend\n",
    ],
    ["f", "«def f\n  a = <<~ONE + <<-'TWO'\nend\n  ONE\nend\n  TWO\nend\n»def g; end\n"],
    ["f", '«def f\n  a.end + %w[end [if]] + [:end, end: 1] if /end\'/ =~ "#{b "end"}"\n  c / 2 + $\' + ?(\nend\n»'],
    ["f", "«def f\n  while a do\n    b = if c then 1 else 2 end\n  end\n  begin\n  end until d?\nend\n»"],
    ["A.f", "class A\n«  def f(a) = a +\n    1\n»  def g=(a)\n  end\nend\n"],
    ["A.==", "class A\n=begin\nend\n=end\n«  def ==(a)\n  end\n»end\n__END__\nend\n"],
    ["P.f", "P = Struct.new(:a) do\n«  def f; end\n»end\n"],
    ["A::MAX", "class A\n«  MAX = [\n    1,\n  ].freeze\n»end\n"],
  ],
  "a.sh": [
    ["f", '«function f\n{\n  case $# in\n    a) echo } ;;\n    (b) echo "$(g ")")" ${#a} ;;\n  esac\n}\n»g() { :; }\n'],
    ["f", "«f() {\n  cat <<-'END' # it's\n}\n\tEND\n  echo $((1 << n)) \\' {a,b}\n}\n»"],
    ["lib::f", "if true; then\n«  lib::f() (\n    cd a\n  ) >&2\n»fi\n"],
    ["f-g", "«f-g() {\n  :\n} &&\n»  complete -F f-g f\n"],
  ],
};

for (const [name, rows] of Object.entries(EXTENTS)) {
  for (const [symbol, marked] of rows) {
    const [text, expected] = parts(marked);
    Deno.test(`symbol=${symbol} in ${name}: ${expected.trim().replace(/\s+/g, " ").slice(0, 50)}`, async () => {
      assert.equal(await textOf(name, text, symbol), expected);
    });
  }
}

Deno.test("a declaration whose end is in doubt is refused", async () => {
  for (
    const [name, text] of [
      ["a.rb", "def f\n  if a\n    b\nend\n\ndef g\nend\n"],
      ["a.rb", "def f\n  a\n  end\n  b\nend\n"],
      ["a.sh", "f() {\n  cat <<END\n}\n"],
      ["a.kt", 'fun f() {\n  """\n}\n'],
      ["a.c", "#if A\nint e;\nstatic\n#endif\nint f() {}\n"],
    ]
  ) await assert.rejects(textOf(name, text, "f"), /cannot tell where "f" ends/, text);
});

Deno.test("names inside a function, a string or a comment are not found", async () => {
  for (
    const [name, text] of [
      ["a.kt", "fun g() {\n  fun f() {}\n}\n// fun f() {}\n"],
      ["a.scala", "def g =\n  def f = 1\n  f\n"],
      ["a.rb", "g = <<A\ndef f\nend\nA\n"],
      ["a.sh", "f\necho 'f() { :; }'\n"],
      ["a.c", "int g() { f(); }\n/* int f() {} */\n"],
    ]
  ) await assert.rejects(textOf(name, text, "f"), /no symbol "f"/, text);
});

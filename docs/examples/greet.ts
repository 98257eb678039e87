/** Builds the line that greets someone. */
export function greet(name: string): string {
  return `Hello, ${name}!`;
}

// #snip "hello"
console.log(greet("world"));
// #snip

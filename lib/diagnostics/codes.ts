/**
 * The kind of a problem. A code keeps its meaning from release to release, whereas a message may be reworded. Later
 * releases may add codes.
 */
export type DiagnosticCode =
  /** A flag, an operand or a library option is wrong. */
  | "usage"
  /** A config file or a doctitle file is wrong. */
  | "bad-config"
  /** A file or stream cannot be read or written. */
  | "io"
  /** The run may not read, write or fetch this. */
  | "not-allowed"
  /** An input is over one of the limits. */
  | "limit"
  /** Text is not in the encoding that it should be in. */
  | "encoding"
  /** A file or folder that should be searched for pins was not. */
  | "not-searched"
  /** A pin's words are malformed, or do not go together. */
  | "bad-pin"
  /** A line reads like a pin or an end line, and is none. */
  | "near-miss"
  /** An end line has no pin. */
  | "stray-end"
  /** What stands between a pin and its end line is not what docsnip wrote. */
  | "damaged-body"
  /** The block below a new pin may be an older copy of its snippet. */
  | "similar-block"
  /** A pin's file does not exist, or its URL cannot be fetched. */
  | "no-source"
  /** A pin's file cannot serve as a source. */
  | "bad-source"
  /** A marker in a source is malformed or unclosed. */
  | "bad-marker"
  /** The source does not have what a pin selects, or has it more than once. */
  | "no-selection"
  /** The code of a `lines=` pin cannot be found for certain. */
  | "range-lost"
  /** Pins include each other. */
  | "cycle"
  /** A template is malformed. */
  | "bad-template"
  /** The text cannot be written in this place without breaking the document. */
  | "unfit-text"
  /** `migrate` left a directive of another tool as it is. */
  | "not-converted"
  /** `update` would change this. */
  | "stale"
  /** Any other problem, such as one in the syntax of an older tool. */
  | "other";

/** A name and password that hold `/`, `?` or `#` make no valid URL, and are secret all the same. */
const CREDENTIALS = /^(\s*[a-z][a-z\d+.-]*:\/\/)(?:[^/?#:[]*:(?!\d*(?:[/?#]|$))[^@]*@)?(?:[^/?#]*@)?/i;

/**
 * A URL as it may be printed, with `***` for its user name and password. The name goes too, because some servers take a
 * token there. Any other text, such as a path, comes back as it is.
 */
export function redactUrl(url: string): string {
  return url.replace(CREDENTIALS, (whole, scheme) => whole === scheme ? whole : `${scheme}***@`);
}

/** A URL as a reader may follow it, with no user name or password. */
export function withoutCredentials(url: string): string {
  return url.replace(CREDENTIALS, "$1");
}

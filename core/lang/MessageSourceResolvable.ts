/** Something that can be put into words by a `MessageSource`, such as a field error. */
export interface MessageSourceResolvable {
  /** The codes to try, most specific first. */
  getCodes(): readonly string[];
  getArguments(): readonly unknown[];
  getDefaultMessage(): string | null;
}

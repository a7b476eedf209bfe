/** How one of Spring's classes is ported. */
export interface Port {
  /** Our class that has its methods, if that goes by another name: a base may be folded into its subclass. */
  readonly in?: string;
  /** The methods that are left out, each with the reason. */
  readonly absent?: Readonly<Record<string, string>>;
}

/** What a file under areas/ exports as `ports`, by the name of Spring's class in recording.txt. */
export type Area = Readonly<Record<string, Port>>;

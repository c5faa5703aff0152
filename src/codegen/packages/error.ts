/** A fault in a package: the cause as `message`, and where known the file within the package and the line. */
export class PackageError extends Error {
  readonly file: string | undefined;
  readonly line: number | undefined;

  constructor(message: string, file?: string, line?: number) {
    super(message);
    this.file = file;
    this.line = line;
  }
}

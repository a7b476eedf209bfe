/** The JSON view of what a list of names shows. */
export class Brief {}

import { Author } from './Author.js';

export class Book {
  year = 0;
  editor?: Author;

  cite() {
    return `${this.year + 1} ${(this.editor ?? new Author()).sign()}`;
  }
}

import { Book } from './Book.js';

export class Author {
  name = '';
  books: Book[] = [];

  write() {
    this.books.push(new Book());
  }

  sign() {
    return `by ${this.name}`;
  }
}

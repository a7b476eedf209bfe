// Loaded before a sample, so that it runs as written and yet listens on a free loopback port, which it prints.
import { Server } from 'node:net';

const { listen } = Server.prototype;

Server.prototype.listen = function (...args) {
  this.once('listening', () => console.log(`http://localhost:${this.address().port}`));
  return listen.call(this, 0, '127.0.0.1', ...args.filter((each) => typeof each === 'function'));
};

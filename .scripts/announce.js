// Says what a first build is waiting for. Arguments: a file whose presence means that there is no wait, and the words.
import { existsSync, writeFileSync } from 'node:fs';

const [output, words] = process.argv.slice(2);
if (!existsSync(output)) {
  const line = `dispatcher-servlet: ${words}\n`;
  try {
    // While npm prepares a package from git, it keeps the output of scripts to itself. The terminal can still be reached.
    if (process.env._PACOTE_NO_PREPARE_) writeFileSync('/dev/tty', `\r${line}`, { flag: 'r+' });
    else process.stderr.write(line);
  } catch {
    process.stderr.write(line);
  }
}

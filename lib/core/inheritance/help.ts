import { className } from '../support/wording.js';
import { attributesOf } from './reflection.js';

/**
 * The attributes of `target` as a text table.
 *
 * @example
 * ```ts
 * class User { @field({ doc: 'In years' }) accessor age = 0; }
 * console.log(help(User.prototype));
 * // logs name  holder  access          nature  doc
 * // logs age   User    get set delete  stored  In years
 * ```
 */
export function help(target: object): string {
  const rows = attributesOf(target).map(info => [
    String(info.name),
    className(info.holder),
    words({ get: info.readable, set: info.writable, delete: info.deletable }),
    words({ stored: info.stored, observable: info.observable, abstract: info.abstract }),
    String(info.doc ?? '').replace(/\s*\n\s*/g, ' '),
  ]);
  const heading = ['name', 'holder', 'access', 'nature', 'doc'];
  const table = [heading, ...rows];
  const widths = heading.map((_, column) =>
    table.reduce((widest, row) => Math.max(widest, row[column]!.length), 0),
  );
  return table
    .map(row =>
      row
        .map((cell, column) => cell.padEnd(widths[column]!))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

function words(flags: Record<string, boolean>): string {
  return (
    Object.keys(flags)
      .filter(word => flags[word])
      .join(' ') || '-'
  );
}

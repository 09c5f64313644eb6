import { button } from './dom.js';

export const MOST_SAVED = 100_000;

/** @param {string} name @param {string} type @param {string} content */
function download(name, type, content) {
  const anchor = document.createElement('a');
  anchor.href = URL.createObjectURL(new Blob([content], { type }));
  anchor.download = name;
  anchor.click();
  URL.revokeObjectURL(anchor.href);
}

/** @param {Element} svg @param {string} name */
export function saveSvg(svg, name) {
  download(name, 'image/svg+xml', new XMLSerializer().serializeToString(svg));
}

/** An apostrophe keeps a spreadsheet from running text as a formula. @param {unknown} value */
function csvField(value) {
  if (typeof value !== 'string') {
    return String(value ?? '');
  }
  return `"${value.replace(/^\s*[=+\-@]|^[\t\r]/, "'$&").replaceAll('"', '""')}"`;
}

/** @param {string} name @param {string[]} header @param {unknown[][]} rows */
function saveCsv(name, header, rows) {
  const lines = [header.join(','), ...rows.map((row) => row.map(csvField).join(','))];
  // Spreadsheets take the mark at the start for a sign of UTF-8.
  download(name, 'text/csv', `\ufeff${lines.join('\r\n')}\r\n`);
}

/**
 * A button that is drawn with a panel's answer, so that it can only save what belongs to that answer.
 * @param {string} name @param {string[]} header @param {() => unknown[][] | Promise<unknown[][]>} rows
 */
export function csvButton(name, header, rows) {
  const save = async () => {
    made.textContent = 'Saving …';
    try {
      saveCsv(name, header, await rows());
    } finally {
      made.textContent = 'Save as CSV';
    }
  };
  const made = button('Save as CSV', save, 'csv');
  return made;
}

import { element } from './dom.js';

/** @param {string} name @param {string} type @param {string} content */
function download(name, type, content) {
  const anchor = document.createElement('a');
  anchor.href = URL.createObjectURL(new Blob([content], { type }));
  anchor.download = name;
  anchor.click();
  URL.revokeObjectURL(anchor.href);
}

/** @param {string} id @param {string} name */
export function saveSvg(id, name) {
  download(name, 'image/svg+xml', new XMLSerializer().serializeToString(element(id)));
}

/** An apostrophe keeps a spreadsheet from running text as a formula. @param {unknown} value */
function csvField(value) {
  if (typeof value !== 'string') {
    return String(value ?? '');
  }
  return `"${value.replace(/^\s*[=+\-@]|^[\t\r]/, "'$&").replaceAll('"', '""')}"`;
}

/** @param {string} name @param {string[]} header @param {unknown[][]} rows */
export function saveCsv(name, header, rows) {
  const lines = [header.join(','), ...rows.map((row) => row.map(csvField).join(','))];
  // Spreadsheets take the mark at the start for a sign of UTF-8.
  download(name, 'text/csv', `\ufeff${lines.join('\r\n')}\r\n`);
}

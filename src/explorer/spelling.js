// Letters that are written as two, and marks that are typed more plainly.
/** @type {Record<string, string>} */
const PLAIN_FORMS = {
  ß: 'ss',
  œ: 'oe',
  æ: 'ae',
  '’': "'",
  '‘': "'",
  ʼ: "'",
  '`': "'",
  '´': "'",
  '–': '-',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  ı: 'i',
  ħ: 'h',
};

/** A Java pattern for any one of some characters. @param {string[]} characters */
function anyOf(characters) {
  return `[${characters.map((one) => `\\x{${one.codePointAt(0)?.toString(16)}}`).join('')}]`;
}

/** @param {(plain: string) => boolean} test */
function formsWhere(test) {
  return Object.keys(PLAIN_FORMS).filter((form) => test(PLAIN_FORMS[form]));
}

/** The first of two letters may match one that stands for both. The second then needs no match of its own. @param {string} letter */
function letterPattern(letter) {
  if (letter === ' ') {
    return '[\\s\\p{Z}]+';
  }
  const itself = `${anyOf([letter, ...formsWhere((plain) => plain[0] === letter)])}\\p{M}*`;
  const doubles = formsWhere((plain) => plain[1] === letter);
  return doubles.length ? `(?:${itself}|(?<=${anyOf(doubles)}))` : itself;
}

/** A Java pattern for decomposed text that holds this, in any case, with any accents and any run of spaces. @param {string} text */
export function searchPattern(text) {
  const bare = text.toLowerCase().normalize('NFD').replace(/\p{M}/gu, '').replace(/\s+/g, ' ');
  const letters = [...bare].flatMap((letter) => [...(PLAIN_FORMS[letter] ?? letter)]);
  return `(?isu).*${letters.map(letterPattern).join('')}.*`;
}

const utf16 = (text) => Buffer.from(text, 'utf16le');

/** The ways in which people's tools save the same text. */
export const SAVINGS = {
  'a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16': (text) => utf16(`\ufeff${text}`),
  'big-endian UTF-16': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16 without a mark': utf16,
  'Windows line ends': (text) => Buffer.from(`${text.replaceAll('\n', '\r\n')}\r\n\x1a`),
  'old Mac line ends': (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'Windows-1252': (text) => Buffer.from(text, 'latin1'),
};

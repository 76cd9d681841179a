import { type AST, visitRegExpAST } from '@eslint-community/regexpp';

// Letters with a case lie below this, and a wider range holds both cases of most.
const LAST_CASED = 0x2dff;

/** The pattern with both cases of each letter spelt out, since no target has a flag for that. */
export function spellOutCases(pattern: AST.Pattern): string {
  const edits: { start: number; end: number; text: string }[] = [];
  visitRegExpAST(pattern, {
    onCharacterEnter({ parent, raw, value, start, end }) {
      if (parent.type === 'CharacterClassRange') return;
      const others = otherCases(value, value);
      if (others === '') return;
      const inClass = parent.type === 'CharacterClass';
      edits.push({ start, end, text: inClass ? raw + others : `[${raw}${others}]` });
    },
    onCharacterClassRangeEnter({ min, max, raw, start, end }) {
      edits.push({ start, end, text: otherCases(min.value, max.value) + raw });
    },
    onBackreferenceEnter() {
      throw new SyntaxError('(?i) is not supported together with backreferences');
    },
  });
  return edits.reduceRight(
    (source, { start, end, text }) => source.slice(0, start) + text + source.slice(end),
    pattern.raw,
  );
}

/** The other cases of the letters from `first` to `last`, as members of a class. */
function otherCases(first: number, last: number): string {
  const points = new Set<number>();
  for (let point = first; point <= Math.min(last, LAST_CASED); point++) {
    const letter = String.fromCharCode(point);
    for (const other of [letter.toLowerCase(), letter.toUpperCase()]) {
      const found = other.charCodeAt(0);
      if (other.length === 1 && (found < first || found > last)) points.add(found);
    }
  }
  return [...points]
    .filter((point) => !points.has(point - 1))
    .map((start) => {
      let end = start;
      while (points.has(end + 1)) end++;
      return String.fromCharCode(...(end > start ? [start, 0x2d, end] : [start]));
    })
    .join('');
}

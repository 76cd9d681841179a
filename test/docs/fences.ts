/** The code fences of a Markdown page, in order. */
export function fencesOf(markdown: string) {
  return [...markdown.matchAll(/^( *)```(\w*)(?: title="([^"]+)")?\n(.*?)^\1```$/gms)].map(
    ([, margin, language, title, body]) => ({
      language,
      title,
      body: body.replace(new RegExp(`^${margin}`, 'gm'), ''),
    }),
  );
}

/** The commands of a `console` fence, each with a pattern for its output. `…` stands for any text. */
export function commandsOf(body: string) {
  return body
    .split(/^\$ /m)
    .slice(1)
    .map((block) => {
      const [, command, shown] = /^((?:.*\\\n)*.*)\n?([\s\S]*)$/.exec(block);
      const source = shown
        .trimEnd()
        .replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
        .replace(/^ *…(\n|$)/gm, '[^]*')
        .replaceAll('…', '.*');
      return {
        command,
        shown: shown.trimEnd(),
        pattern: new RegExp(`^${source.replace(/\n\[\^\]\*$/, '[^]*')}$`),
      };
    });
}

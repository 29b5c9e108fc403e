export const HELP = `Usage: markdown-it-bionic [files or folders] [options]

Turns Markdown into HTML pages with the start of each word in bold.
One file, or standard input, goes to standard output.

Output
  -o, --out-dir DIR    write name.html for each .md or .markdown file
      --fragment       give the body's HTML alone
      --force          also overwrite or remove files that it did not write
      --staged         convert only what is staged in git, for a pre-commit hook
      --add            with --staged: bring all pages up to date, and stage them

Markdown
  As on GitHub: heading ids, task lists, alerts, footnotes, emoji, and math in
  $p$, $\`p\`$, $$p$$, a math fence or \\begin{align}. Not read: wikilinks, Liquid.
  Bad TeX and a link that leads nowhere give a warning, and exit status 0.
      --math LIST      brackets: also \\(p\\) and \\[p\\]
                       kramdown: $$p$$ within a sentence is inline
                       both: also \\\\(p\\\\), as Jekyll needs it
      --no-html        show raw HTML as text, for files you do not trust

Marks
      --fixation N     1 (most bold) to 5 (least); default 1
      --short-words N  words of at most N letters are wholly bold; default 2
      --saccade N      mark every Nth word; default 1
      --skip LIST      elements to leave plain; default h1,h2,h3,h4,h5,h6,th
      --segment        also mark scripts with no spaces, such as Chinese and Thai
      --opt-in         mark only posts with "bionic: true" in their front matter
      --tag NAME       the mark's element; default strong
      --class-name C   the mark's class; default bionic
      --max-length N   the longest file, in characters; default 2000000

  -h, --help           show this text
  -v, --version        show the version

Examples
  markdown-it-bionic post.md > post.html
  markdown-it-bionic posts --out-dir site --fixation 3
  echo "Some words" | markdown-it-bionic --fragment
  markdown-it-bionic --staged --add posts --out-dir site
`

// The figures of `npm run accuracy`, and every miss behind them.

const share = (part, whole) =>
  `${part} of ${whole}${whole ? ` (${((100 * part) / whole).toFixed(1)}%)` : ''}`;
const shareOf = (list, holds) => share(list.filter(holds).length, list.length);
const told = ({ severity, code, message, fix }) => `${severity} ${code}: ${message} ${fix}`;
const printMiss = (heading, ...details) => console.log([heading, ...details].join('\n    '));
const found = (list) => list.filter((conflict) => conflict.found).length;

export function printOrder({ runs, conflicts, falseAlarms }, { sets, seed }) {
  for (const kind of new Set(conflicts.map((conflict) => conflict.kind).sort())) {
    const ofKind = conflicts.filter((conflict) => conflict.kind === kind);
    const missedIn = new Set(ofKind.filter((conflict) => !conflict.found).map(({ setting }) => setting));
    console.log(
      `${kind}: ${share(found(ofKind), ofKind.length)}${missedIn.size ? `; missed on ${[...missedIn].join('; ')}` : ''}`,
    );
  }
  for (const message of falseAlarms) console.log(`False alarm on ${message}`);
  console.log(`\n${runs} runs of ${sets} sets, seed ${seed}`);
  console.log(`Precision: ${share(found(conflicts), found(conflicts) + falseAlarms.length)}`);
  console.log(`Recall: ${share(found(conflicts), conflicts.length)}`);
  for (const major of ['1', '2']) {
    const onMajor = conflicts.filter(({ setting }) => setting.startsWith(major));
    console.log(`Recall on ${major}.x: ${share(found(onMajor), onMajor.length)}`);
  }
}

function printByKind(broken, holds) {
  for (const kind of new Set(broken.map((entry) => entry.kind)))
    console.log(
      `  ${kind}: ${shareOf(
        broken.filter((entry) => entry.kind === kind),
        holds,
      )}`,
    );
}

export function printFindings({ healthy, broken, harmless }, { seed }) {
  const alarmsOf = ({ report }) =>
    report?.findings.filter(({ severity }) => severity !== 'info').map(told) ?? ['could not be checked'];
  for (const page of healthy)
    if (alarmsOf(page).length) printMiss(`False alarm on ${page.title}`, ...alarmsOf(page));
  for (const { title, failure, report, first, lacks, isNamed } of broken) {
    if (isNamed) continue;
    const details = first
      ? [told(first), `lacks ${lacks.join(' and ')}`]
      : [report ? 'clean report' : 'could not be checked'];
    printMiss(`Missed ${title}`, `in a plain browser it ${failure}`, ...details);
  }
  console.log(`\n${broken.length} pages that fail, seed ${seed}; ${harmless} more breaks did no harm`);
  console.log(`Healthy pages without a warning: ${shareOf(healthy, (page) => alarmsOf(page).length === 0)}`);
  console.log(`Failing pages with an error or a warning: ${shareOf(broken, ({ first }) => first)}`);
  console.log(`The first finding names the broken thing: ${shareOf(broken, ({ isNamed }) => isNamed)}`);
  printByKind(broken, ({ isNamed }) => isNamed);
}

export function printRepairs({ broken }) {
  const isVerified = ({ report }) => report?.repair?.state === 'verified';
  const isRepaired = (entry) => isVerified(entry) && !entry.failureWhenRepaired;
  const inReach = broken.filter(({ isBeyondRepair }) => !isBeyondRepair);
  console.log();
  for (const entry of broken) {
    const { state = 'no report', steps = [] } = entry.report?.repair ?? {};
    if (entry.failureWhenRepaired)
      printMiss(
        `Wrongly verified ${entry.title}`,
        ...steps,
        `in a plain browser it ${entry.failureWhenRepaired}`,
      );
    else if (!isVerified(entry) && !entry.isBeyondRepair)
      printMiss(
        `Not repaired (${state}) ${entry.title}`,
        ...(entry.first ? [told(entry.first)] : []),
        ...steps,
      );
  }
  console.log(`\nRepaired: ${shareOf(broken, isRepaired)}`);
  printByKind(broken, isRepaired);
  console.log(
    `Repaired, leaving out added throws and lost files of the user's: ${shareOf(inReach, isRepaired)}`,
  );
  console.log(
    `Verified, but failing in a plain browser: ${shareOf(broken.filter(isVerified), (entry) => entry.failureWhenRepaired)}`,
  );
}

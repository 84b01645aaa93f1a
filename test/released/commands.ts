// Command lines of the release, which between them use every flag. A word that names a file below
// stands for that file, and OUT.x for a file that the command writes.
const rows = (count, row) => Array.from({ length: count }, (_, n) => `${row(n)}\n`).join('');

export const FILES = {
  'series.csv': '1,0\n1,1\n1/2,-1/2\n1/6,1/3\n1/24,-1/4\n',
  'exp.csv': '1\n1\n1/2\n1/6\n1/24\n',
  'cos.csv': '1\n0\n-1/2\n',
  'complex.csv': '1,i\n1+i,2\n3,2i\n',
  'ragged.csv': '1,2\n3\n4,5\n',
  'report.txt': 'my run\nof today\n1;7;9\n0,5;7;9\n0,25;7;9\n',
  'indexed.csv': '0,1\n1,2\n2,5\n',
  'keyed.json': '{"c": [1, "1/2", "1/3"], "other": [1, 2, 3]}',
  'linear.csv': rows(9, (n) => [1 + 0.5 ** n + (-0.25) ** n, 2 - 0.5 ** n]),
  'sums.csv': '1\n1/2\n5/6\n7/12\n47/60\n',
  'steps.csv': '1\n2\n3\n',
  'square.csv': '4,1,0\n2,5,1\n0,1,3\n',
  'square.mtx': '%%MatrixMarket matrix coordinate real symmetric\n2 2 3\n1 1 4\n2 1 1\n2 2 3\n',
  'tall.csv': '1,0\n1,1\n1,2\n',
  'wide.csv': '1,1,0\n0,1,1\n',
  'b.csv': '3\n1\n0\n',
  'script.dsg': '# %%\nx = 1/3\n\n# %% text\n# Prose.\n\n# %%\nx^2\n',
  'claims.dsg': 'vectors a, b\nverify a*b == b*a\nverify a*a is a scalar\n',
};

const asJson = (lines) => lines.map((line) => `${line} --format json`);
const withEach = (start, words) => words.split(' ').map((word) => `${start} ${word}`);
const SOLVE = 'solve square.csv b.csv --tolerance 1e-11';
const FIT = 'solve tall.csv b.csv --tolerance 1e-11';

export const COMMANDS = [
  ...withEach('pade series.csv --type 1/1 --format', 'text json latex csv sympy mathematica pari'),
  ...asJson([
    ...withEach('pade series.csv --type 2/2 --field', 'rational float'),
    'pade exp.csv --type 1/1 --field digits:30',
    ...withEach('pade exp.csv --type 2/2', '--unreduced --denominator-only'),
    'pade exp.csv --type 2/2 --field float --tolerance 1e-12',
    ...withEach('pade complex.csv --type 1/1 --inverse', 'moore-penrose bilinear'),
    'pade cos.csv --type 1/1',
    'pade report.txt --type 1/1 --skip 2 --delimiter semicolon --decimal comma --columns 1',
    ...withEach('pade indexed.csv --type 1/1', '--index-column --no-index-column'),
    'pade keyed.json --type 1/1 --key c --encoding latin1',
    'accelerate linear.csv',
    'accelerate linear.csv --method rre --tolerance 1e-6',
    'accelerate steps.csv --order 1',
    ...withEach('solve square.csv b.csv --field', 'rational float'),
    ...withEach('solve', 'square.mtx tall.csv'),
    'solve wide.csv --least-norm',
    ...withEach(
      `${SOLVE} --method`,
      'auto direct gmres rrgmres fom gcr orthodir hessenberg bicg bfgmres bfrrgmres ab-gmres cgne mrne',
    ),
    ...withEach(`${FIT} --method`, 'ba-gmres ab-rrgmres cgls lsqr lsmr'),
    ...withEach(
      `${FIT} --nonnegative --method`,
      'auto lawson-hanson gradient-projection modulus active-set-modulus active-set-projected',
    ),
    'solve square.csv --nonnegative --method projected --tolerance 1e-11',
    `${FIT} --nonnegative --method modulus --omega 0.6`,
    `${SOLVE} --method gmres --shift 1`,
    ...withEach(`${SOLVE} --method gmres --restart 2 --preconditioner`, 'jacobi ilu'),
    ...withEach(`${FIT} --method ba-gmres --preconditioner`, 'diagonal richardson cimmino ssor'),
    `${FIT} --method ba-gmres --preconditioner sor --sweeps 2 --omega 1.1 --lines columns`,
    `${FIT} --method cgls --preconditioner rif --drop-tolerance 0.1 --criterion normal`,
    ...withEach(`${FIT} --method lsqr --reorthogonalize`, '2 all'),
    `${SOLVE} --method decomposition --basis linear --inner rrgmres`,
    'solve square.csv b.csv --method gmres --max-iterations 1',
    'solve square.csv b.csv --method lsqr --noise-norm 1',
  ]),
  ...withEach(
    'accelerate sums.csv --order 2 --field rational --format csv --method',
    'epsilon levin aitken',
  ),
  'accelerate sums.csv --order 2 --field rational --format latex',
  'solve square.csv --field rational --format csv',
  'pade exp.csv --type 2/2 --format json -o OUT.json',
  'solve square.csv --format json --output OUT.mtx',
  'accelerate linear.csv --format json --plot OUT.svg',
  'solve square.csv --format json --plot OUT.svg',
  'pade exp.csv --type 2/2 --format json --plot OUT.svg',
  ...withEach('eval 1/8+z^2 --format', 'text json latex sympy mathematica pari'),
  ...withEach('eval 1/3 --field', 'float digits:30'),
  'pade - --type 1/1 --format json < exp.csv',
  'eval - < script.dsg',
  'repl --format json < script.dsg',
  'run script.dsg --field float --encoding latin1',
  'run claims.dsg --format json',
  // Exit statuses 1, 2 and 3.
  ...withEach('eval', '1/0 1+ nothing 2^(10^15)'),
  ...withEach('pade exp.csv --type', '9/9 x'),
  'pade exp.csv',
  'pade ragged.csv --type 1/1',
  'pade missing.csv --type 1/1',
  'accelerate sums.csv --order 9',
  ...withEach('solve square.csv', '--no-such-flag --method=none --tolerance=-1 --sweeps=2'),
  'no-such-command',
];

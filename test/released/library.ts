// Programs against the released library. `d` is the package, with its subpaths.
import Algebra from 'ganja.js';
import * as mathjs from 'mathjs';

export const programs = {};

const range = (n) => Array.from({ length: n }, (_, k) => k);
const EXP = [1, 1, '1/2', '1/6', '1/24', '1/120', '1/720'];
const SERIES = EXP.map((c, k) => [c, `${(-1) ** k}/${k + 1}`]);
const SUMS = [1, '1/2', '5/6', '7/12', '47/60', '37/60', '319/420'];
const TERMS = [
  [0, 0, 1],
  [1, 0, 3],
  [2, 1, 2],
  [4, 1, -1],
  [3, 5, 0],
  [7, 2, 2],
  [1, 8, 3],
];
const PLANE = TERMS.map((term) => term.slice(0, 2));
const LINEAR = range(9).map((n) => [1 + 0.5 ** n + (-0.25) ** n, 2 - 0.5 ** n, 3 + (-0.25) ** n]);
const UNITS = [
  [1, 0, 0],
  [0, 1, 0],
];
const BLOCKS = range(5).map((n) => [
  [2 ** n + n * n, n],
  [1, 3 ** n],
]);
const [SQUARE, RIGHT] = [
  [
    [4, 1, 0],
    [2, 5, 1],
    [0, 1, 3],
  ],
  [1, 2, 3],
];
const [TALL, DATA] = [
  [
    [1, 0],
    [1, 1],
    [1, 2],
  ],
  [3, 1, 0],
];
const TIGHT = { tolerance: 1e-11 };

const exact = (d) => d.arraySpace(d.rational);
const pick = (object, ...names) => Object.fromEntries(names.map((name) => [name, object[name]]));
const answer = (result) => pick(result, 'x', 'status', 'residualNorm');
const each = (names, program) => {
  for (const name of names.split(' ')) Object.assign(programs, program(name));
};

function thrown(d, work) {
  try {
    return work();
  } catch (error) {
    const classes = [
      'DesignantError',
      'InputError',
      'DoesNotExistError',
      'NoInverseError',
      'LimitError',
    ];
    return classes.filter((name) => error instanceof d[name]);
  }
}

// Fields, polynomials and spaces

const FIELDS = {
  rational: (d) => d.rational,
  float64: (d) => d.float64,
  decimal: (d) => d.decimal(40),
  primeField: (d) => d.primeField(101),
  complex: (d) => d.complex(d.rational),
  symbolic: (d) => d.symbolic(['t']),
};
each(Object.keys(FIELDS).join(' '), (name) => ({
  [name]: (d) => {
    const field = FIELDS[name](d);
    const [a, b] = [
      field.from({ complex: '1+2i', symbolic: 't + 1' }[name] ?? '2/3'),
      field.from(7),
    ];
    const values = [
      field.add(a, b),
      field.sub(a, b),
      field.mul(a, b),
      field.div(b, a),
      field.inv(a),
      field.conj(a),
    ];
    return [
      field.name,
      field.exact,
      field.characteristic,
      values,
      values.map((x) => field.format(x)),
    ];
  },
  [`pade over ${name}`]: (d) => {
    const { denominator, ...rest } = d.pade(FIELDS[name](d), SERIES, { l: 1, m: 1 });
    return name === 'decimal' ? denominator.map((q) => q.toFixed(30)) : { denominator, ...rest };
  },
}));

Object.assign(programs, {
  'many digits': (d) => {
    const { analytic, from } = d.decimal(40);
    return [analytic.pi(), analytic.sqrt(from(2)), analytic.exp(from(1)), from('0.1').plus(1)];
  },
  "a field of the caller's": (d) => {
    const { name, zero, one, add, sub, mul, neg, isZero, equals, format, inv } = d.rational;
    const ring = { name, zero, one, add, sub, mul, neg, isZero, equals, format, inv };
    const field = {
      ...ring,
      ...pick(d.rational, 'exact', 'precision', 'characteristic', 'from', 'div', 'conj', 'log2Abs'),
    };
    return [
      d.pade(field, SERIES, { l: 2, m: 1 }),
      d.rre(d.arraySpace(field), TERMS.slice(0, 4)).limit,
    ];
  },
  "a space of the caller's": (d) => {
    const core = pick(
      d.arraySpace(d.rational),
      'field',
      'zeros',
      'dimension',
      'from',
      'toArray',
      'combine',
    );
    const dot = (x, y) => x.reduce((sum, a, i) => sum.add(a.mul(y[i]).mul(i + 1)), d.rational.zero);
    const spaces = [d.defineSpace({ ...core, dot }), d.defineSpace({ ...exact(d), dot })];
    return spaces.map((space) => [
      d.rre(space, TERMS.slice(0, 4)).limit,
      d.vectorEpsilon(space, TERMS, { order: 2 }).limit,
      d.uTable(space, TERMS).entry(1, 0),
      d.gmres(space, SQUARE, RIGHT, { maxIterations: 1 }).x,
    ]);
  },
  'vectors of a space': (d) =>
    [exact(d), d.float64Space, d.complex128Space].map((space) => {
      const [x, y] = [space.from([3, 4]), space.from([1, '1/2'])];
      space.axpy(y, space.field.from(2), x);
      return [y, y.constructor.name, space.toArray(y), space.dot(x, y), space.norm(x), space.form];
    }),
  matrixSpace: (d) => d.rre(d.matrixSpace(d.rational, 2, 2), BLOCKS, { order: 2 }),
  diamondProduct: (d) => d.diamondProduct(exact(d), TERMS.slice(0, 2), TERMS.slice(2, 5)),
  polynomialRing: (d) => {
    const ring = d.polynomialRing(d.rational, 'x');
    const p = ring.mul([1, 2].map(d.rational.from), [-3, 0, '1/2'].map(d.rational.from));
    return [p, ring.format(p), ring.degree(p), ring.evaluate(p, d.rational.from(2))];
  },
  seriesRing: (d) => d.seriesRing(d.rational, 5).inv([1, -1, -1].map(d.rational.from)),
  polynomialRoots: (d) => d.polynomialRoots(d.rational, [-6, 11, -6, 1]),
  errors: (d) =>
    [
      () => d.rational.from('x'),
      () => d.rational.inv(d.rational.zero),
      () => d.pade(d.rational, EXP, { l: 9, m: 9 }),
      () => d.pade(d.rational, EXP, { l: -1, m: 1 }),
      () => d.rre(d.float64Space, [[1, 2], [3], [4, 5]]),
      () => d.rre(exact(d), [[0], [1], [2]]),
      () => d.solve(d.float64Space, SQUARE, [1, NaN, 3]),
      () => d.solve(d.float64Space, SQUARE, RIGHT, { method: 'none' }),
    ].map((work) => thrown(d, work)),
  'options that no method has': (d) => [
    d.pade(d.rational, EXP, { l: 1, m: 1, label: 'mine', tolerance: undefined }),
    d.rre(exact(d), TERMS, { order: 2, label: 'mine' }).limit,
    d.solve(exact(d), SQUARE, RIGHT, { label: 'mine' }).x,
  ],
});

// Clifford algebra and the prover

Object.assign(programs, {
  Multivector: (d) =>
    [
      { signature: [3] },
      { signature: [1, 3] },
      {
        gram: [
          [2, 1, 0],
          [1, 3, 0],
          [0, 0, -1],
        ],
      },
    ].map((metric) => {
      const cl = d.clifford(d.rational, metric);
      const x = cl.blade([1, 2]).scale(2).add(cl.generator(3)).add('1/2');
      const y = cl.generator(1).sub(cl.blade([2, 3]).scale(3));
      const binary =
        'add sub mul div wedge dot leftContraction rightContraction scalarProduct commutator equals';
      const unary =
        'neg inverse grades reverse involute conjugate normSquared dual undual complement scalarPart terms isZero isScalar isVector';
      return [
        cl.name,
        x instanceof d.Multivector,
        x.pow(-2),
        x.grade(2),
        x.coefficient([2, 1]),
        binary.split(' ').map((name) => x[name](y)),
        unary.split(' ').map((name) => x[name]()),
      ];
    }),
  'exp, log and sqrt': (d) => {
    const rotor = d
      .clifford(d.float64, { signature: [3] })
      .blade([1, 2])
      .scale(0.3)
      .exp();
    return [rotor, rotor.log(), rotor.sqrt()].map((x) => [
      x.scalarPart(),
      x.coefficient([1, 2]),
      x.norm(),
    ]);
  },
  versors: (d) => {
    const cl = d.clifford(d.rational, { signature: [3] });
    const [a, b, c] = TERMS.slice(1).map((v) => cl.vector(v));
    const { scalar, vectors } = d.factorVersor(a.mul(b));
    const product = vectors.reduce((x, v) => x.mul(v), cl.scalar(scalar));
    return [
      d.applyVersor(a.mul(b), c),
      d.reflectVector(c, a),
      d.isVersor(a.add(1)),
      d.isBlade(a.wedge(b)),
      product,
    ];
  },
  designants: (d) => {
    const cl = d.clifford(d.rational, { signature: [3] });
    const v = TERMS.map((term) => cl.vector(term));
    const [hankel, matrix] = [
      range(3).map((i) => v.slice(i, i + 3)),
      [v.slice(0, 2), v.slice(2, 4)],
    ];
    return [
      [hankel, matrix].map((m) => [d.leftDesignant(cl, m), d.rightDesignant(cl, m)]),
      d.solveLeftSystem(cl, matrix, v.slice(4, 6)),
      d.solveRightSystem(cl, matrix, v.slice(4, 6)),
    ];
  },
  embeddings: (d) =>
    [d.mcleodEmbedding(d.rational, 2), d.cliffordEmbedding(exact(d), 2)].map(
      ({ embed, extract }, k) => {
        const x = embed([1, k === 0 ? { re: 2, im: 3 } : 2]);
        return [x, extract(x.inverse())];
      },
    ),
  'rational functions': (d) => {
    const field = d.symbolic(['s', 't']);
    const f = field.from('(s^2 - t^2)/(s + t)/t');
    return [
      f,
      f instanceof d.RationalFunction,
      field.latex(f),
      field.parts(f),
      field.evaluate(d.rational, f, { s: 1, t: 3 }),
    ];
  },
  genericVectors: (d) => {
    const {
      vectors: [a, b],
      format,
      latex,
    } = d.genericVectors(['a', 'b']);
    return [format(a.mul(b).mul(a)), latex(a.mul(b).mul(a))];
  },
  verify: (d) => {
    const vectors = ['a', 'b'];
    const proved = d.verify({ vectors }, ({ vectors: [a, b] }) => ({
      value: a.mul(b).div(a),
      grade: 1,
    }));
    const refuted = d.verify({ vectors }, ({ vectors: [a, b] }) => ({
      left: a.mul(b),
      right: b.mul(a),
    }));
    const reversed = d.verify(
      { multivectors: ['x', 'y'], algebra: { signature: [2] } },
      ({ multivectors: [x, y] }) => [
        { left: x.mul(y).reverse(), right: y.reverse().mul(x.reverse()) },
      ],
    );
    const { statements, left, right } = refuted.counterexample;
    const replay = [
      ...new d.Session().run(`${statements.join('; ')}; [a*b == ${left}, b*a == ${right}]`),
    ];
    return [
      proved.verdict,
      proved.nonZero,
      refuted.verdict,
      reversed.verdict,
      replay.at(-1).output.text,
    ];
  },
});

// Approximants

Object.assign(programs, {
  pade: (d) => [
    d.pade(d.rational, SERIES, { l: 3, m: 3 }),
    d.pade(d.rational, SERIES, { l: 2, m: 2, denominatorOnly: true }).denominator,
    d.pade(d.rational, EXP, { l: 1, m: 1, unreduced: true }),
    d.pade(d.rational, [1, 0, '-1/2'], { l: 1, m: 1 }),
    d.pade(d.float64, SERIES, { l: 2, m: 2 }),
    ['moore-penrose', 'bilinear'].map((inverse) =>
      d.pade(
        d.complex(d.rational),
        [
          [1, 'i'],
          ['1+i', 2],
          [3, '2i'],
        ],
        { l: 1, m: 1, inverse },
      ),
    ),
  ],
  padeTable: (d) => d.padeTable(d.rational, EXP.slice(0, 4)),
  cliffordPade: (d) =>
    ['right', 'left'].map((hand) =>
      pick(d.cliffordPade(exact(d), SERIES, { l: 1, m: 2, hand }), 'numerator', 'denominator'),
    ),
  hybridPade: (d) => d.hybridPade(exact(d), SERIES, { l: 2, m: 2 }),
  padeStaircase: (d) => d.padeStaircase(exact(d), SERIES.slice(0, 4), { offset: 1 }),
  vectorOrthogonalPolynomial: (d) => d.vectorOrthogonalPolynomial(exact(d), SERIES, { degree: 2 }),
  reciprocalSeries: (d) => d.reciprocalSeries(exact(d), SERIES),
  componentPade: (d) => d.componentPade(d.rational, SERIES, { degrees: 2, equations: [1, 1] }),
  matrixPade: (d) => {
    const found = d.matrixPade(d.rational, BLOCKS, { l: 1, m: 1 });
    return [
      found,
      found.evaluate('1/10'),
      d.matrixPadeWalk(d.rational, BLOCKS, { l: 0, m: 1 }).raiseNumerator().approximant(),
    ];
  },
  cFraction: (d) => {
    const f = d.cFraction(d.rational, EXP);
    return [
      f,
      f.length,
      f.toLatex(),
      f.convergent(5),
      f.evaluate(1),
      f.evenPart(),
      f.oddPart(),
      f.truncate(2).equivalent([2, 3]),
    ];
  },
  ContinuedFraction: (d) =>
    new d.ContinuedFraction(d.rational, [1], [{ numerator: [0, 1], denominator: [2] }]).evaluate(3),
  viskovatovFraction: (d) => {
    const f = d.viskovatovFraction(exact(d), SERIES.slice(0, 4));
    return [f, f.terms, f.terminates, f.toRational(), f.evaluate('1/2'), f.toClifford()];
  },
  unitDenominatorFraction: (d) => d.unitDenominatorFraction(exact(d), SERIES.slice(0, 3)),
  'q-d tables': (d) =>
    [d.qdTable(exact(d), SERIES), d.scalarQdTable(d.rational, EXP)].map(({ q, e, has }) => [
      q(1, 0),
      e(1, 1),
      q(2, 0),
      has('q', 9, 0),
    ]),
  uTable: (d) => {
    const table = d.uTable(exact(d), SERIES);
    return [table.entry(2, 1), table.qScalarPart(2, 0), table.qNorm(1, 0), table.has(9, 0)];
  },
  seriesPoles: (d) => pick(d.seriesPoles(d.float64Space, LINEAR), 'status', 'poles'),
  eigenpairsFromIterates: (d) =>
    d.eigenpairsFromIterates(d.float64Space, LINEAR).eigenpairs.map(({ value }) => value),
});

// Extrapolation

each('scalarEpsilon aitken shanks brezinskiTheta generalizedEpsilon levin richardson', (name) => ({
  [name]: (d) => [
    d[name](d.rational, SUMS),
    d[name](d.rational, SUMS, { order: 1 }),
    d[name](d.float64, SUMS, { order: 2 }),
  ],
}));
each('scalarEpsilon aitken brezinskiTheta generalizedEpsilon levin richardson', (name) => ({
  [`${name}Table`]: (d) => d[`${name}Table`](d.rational, SUMS.slice(0, 5), { maxColumn: 2 }),
}));
each('vectorEpsilon topologicalEpsilon rre mpe mmpe', (name) => ({
  [name]: (d) =>
    [exact(d), d.float64Space].map(
      (space) => d[name](space, name === 'mmpe' ? LINEAR : TERMS, { order: 2 }).limit,
    ),
}));
each(
  'henrici generalizedHenrici henriciTable epsilonTable topologicalEpsilonTable differenceIndependence generalProjection',
  (name) => ({
    [name]: (d) => d[name](exact(d), PLANE.slice(0, 4)),
  }),
);
each(
  'epsilon tea1 tea2 rre mpe mmpe generalized-henrici matrix-henrici germain-bonne aitken shanks theta generalized-epsilon levin levin-t levin-v richardson',
  (method) => ({
    [`accelerate by ${method}`]: (d) =>
      pick(
        d.accelerate(
          exact(d),
          SUMS.map((sum) => [sum]),
          { method, order: 1 },
        ),
        'limit',
        'order',
      ),
  }),
);
each('anderson broyden mixing rre mpe mmpe henrici epsilon', (method) => ({
  [`fixedPoint by ${method}`]: (d) =>
    answer(
      d.fixedPoint(d.float64Space, ([x, y]) => [Math.cos(y), Math.sin(x)], [0.5, 0.5], {
        method,
        ...TIGHT,
      }),
    ),
}));
each('EpsilonDiagonal TopologicalDiagonal RunningExtrapolation', (name) => ({
  [name]: (d) => {
    const running = new d[name](exact(d));
    for (const term of TERMS.slice(0, 3)) running.push(term);
    return running.estimate();
  },
}));

Object.assign(programs, {
  accelerate: (d) => pick(d.accelerate(d.float64Space, LINEAR), 'limit', 'status'),
  weights: (d) => {
    const found = d.rre(exact(d), TERMS.slice(0, 4));
    return [found, d.generalizedResidual(exact(d), TERMS.slice(0, 4), found.weights)];
  },
  'options of transformations': (d) => [
    d.levin(d.rational, SUMS, { variant: 'd', firstIndex: 2, order: 2 }),
    d.richardson(d.rational, SUMS.slice(0, 3), { nodes: [1, '1/2', '1/4'], exponents: [2, 4] }),
    d.generalizedEpsilon(d.rational, SUMS, { step: 2, boundary: (n) => n + 1, order: 1 }),
    d.topologicalEpsilon(exact(d), TERMS, { form: 1, dual: [1, 2, 3], order: 1 }),
    d.mmpe(exact(d), TERMS, { order: 2, testVectors: UNITS }),
  ],
  sBetaTable: (d) => d.sBetaTable(exact(d), TERMS.slice(2, 6), { testVectors: UNITS }),
  extrapolateAlong: (d) => d.extrapolateAlong(exact(d), TERMS.slice(0, 2), [TERMS.slice(2, 4)]),
  lusternik: (d) => d.lusternik(exact(d), PLANE, { ratio: '1/2' }),
  matrixHenrici: (d) => d.matrixHenrici(d.rational, BLOCKS.slice(0, 3)),
  steffensen: (d) => answer(d.steffensen(d.float64, Math.cos, 1, TIGHT)),
  Accelerator: (d) => {
    const run = new d.Accelerator(d.float64Space, [1], TIGHT);
    while (!run.done) run.push(run.x.map(Math.cos));
    return answer(run.result());
  },
  LotkaVolterra: (d) => {
    const lattice = new d.LotkaVolterra(d.rational, { terms: SUMS, boundary: (n) => n + 1 });
    const { nextTime, allSites, laxCoefficients } = d.LotkaVolterra;
    return [
      lattice.u(1, 0),
      lattice.tau(2, 0),
      lattice.epsilon(2, 0),
      lattice.polynomial(2, 0),
      nextTime(d.rational, [0, 1, 2, 3, 0]),
      allSites(d.rational, [0, 0, 0], [1, 3, 4]),
      laxCoefficients(d.rational, [0, 1, 2]),
      new d.ContinuousLotkaVolterra(d.rational, {
        firstMoment: [1, 0, 1],
        boundary: [3],
        length: 4,
      }).u(1),
    ];
  },
});

// Linear problems

const solving = (A, b) => (name) => ({
  [name]: (d) => [d[name](exact(d), A, b), d[name](d.float64Space, A, b, TIGHT)].map(answer),
});
each(
  'solve gmres rrgmres bfgmres fom gcr orthodir hessenberg bicg cgne mrne abGmres projectionSolve',
  solving(SQUARE, RIGHT),
);
each('cgls lsqr lsmr baGmres abRrgmres nonnegativeLeastSquares', solving(TALL, DATA));

Object.assign(programs, {
  'one exact step': (d) =>
    ['gmres', 'rrgmres', 'fom', 'cgls', 'lsmr', 'cgne', 'ba-gmres'].map((method) =>
      answer(d.solve(exact(d), SQUARE, RIGHT, { method, maxIterations: 1, start: [0, 1, 0] })),
    ),
  'an operator, and what a run reports': (d) => {
    const apply = (x) => [2 * x[0] + x[1], 3 * x[1]];
    const [progress, iterates] = [[], []];
    const result = d.gmres(d.float64Space, { rows: 2, columns: 2, apply }, [1, 2], {
      onProgress: ({ iteration }) => progress.push(iteration),
      onIterate: (x) => iterates.push(x),
    });
    const types = ['iterations', 'evaluations', 'message', 'method'].map(
      (name) => typeof result[name],
    );
    return [
      answer(result),
      result.x.constructor.name,
      types,
      result.history[0],
      progress[0],
      iterates[0],
    ];
  },
  'a complex system': (d) =>
    d.complex128Space.toArray(
      d.solve(
        d.complex128Space,
        [
          [2, 'i'],
          [0, 3],
        ],
        [1, '2i'],
        TIGHT,
      ).x,
    ),
  sparseMatrix: (d) => {
    const A = d.sparseMatrix(d.float64, {
      rows: 2,
      columns: 2,
      rowIndex: [1, 0, 0],
      columnIndex: [1, 0, 1],
      values: [3, 2, 1],
    });
    return [
      A,
      answer(d.solve(d.float64Space, A, [1, 2], { method: 'gmres', preconditioner: 'ilu' })),
    ];
  },
  decomposition: (d) => [
    answer(d.decomposition(exact(d), SQUARE, RIGHT, { basis: 'constant' })),
    d.weightedPseudoInverse(exact(d), SQUARE, DATA, { basis: 'linear' }),
  ],
  singularStructure: (d) =>
    d.singularStructure(d.rational, [
      [1, 1],
      [0, 0],
    ]),
  optimality: (d) => [
    d.nonnegativeOptimality(exact(d), { A: TALL, b: DATA }, ['4/3', 0]),
    d.optimalModulus(d.float64Space, TALL),
  ],
  regularisation: (d) => [
    d.singularSystem(d.float64Space, SQUARE).values,
    d.lowRankApproximation(d.float64Space, SQUARE, { rank: 1 }),
    pick(d.tsvd(d.float64Space, SQUARE, RIGHT, { order: 2 }), 'x', 'order', 'filterFactors'),
    d.rreTsvd(d.float64Space, SQUARE, RIGHT, { order: 1 }).x,
    d.tikhonov(d.float64Space, SQUARE, RIGHT, { lambda: 0.5 }).x,
    d.tikhonovSmith(
      d.float64Space,
      d.kronecker(
        d.float64Space,
        [
          [2, 1],
          [1, 2],
        ],
        [
          [2, 1],
          [1, 2],
        ],
      ),
      [4, 2, 2, 1],
      { lambda: 1, ...TIGHT },
    ).x,
  ],
  testProblems: (d) => [
    ['baart', 'deriv2', 'foxgood', 'heat', 'phillips', 'shaw', 'ursell', 'wing'].map(
      (name) => d.testProblems[name](4).b,
    ),
    d.addNoise([3, 4, 5], { level: 0.1, seed: 7 }),
  ],
});

// In and out

Object.assign(programs, {
  readTable: (d) =>
    ['1/2,0.1\n3,-4e2\n', 'x;y\n1,5;2\n3;4,25\n', '[[1, "1/3"], [2, 5]]', '1+2i 3\n4 5\n'].map(
      (text) => pick(d.readTable(d.rational, text), 'rows', 'header'),
    ),
  'Matrix Market': (d) => {
    const text = d.writeMatrixMarket(d.float64, [
      [1.5, 0],
      [2, 3],
    ]);
    return [text, d.readSparseMatrix(d.float64, text).matrix];
  },
  npy: (d) => {
    const bytes = d.writeNpy({ shape: [1, 2], data: Float64Array.of(1.5, -2) });
    return [Buffer.from(bytes).toString('base64'), d.readNpy(bytes)];
  },
  formatValue: (d) =>
    ['text', 'json', 'latex', 'csv', 'sympy', 'mathematica', 'pari'].map((format) =>
      [
        { scalar: '-3/7' },
        { vector: [1, '1/2'] },
        {
          matrix: [
            [1, 2],
            [3, 4],
          ],
        },
        { polynomial: [1, 0, '-1/2'] },
      ].map((value) => d.formatValue(d.rational, value, format)),
    ),
  Session: (d) => {
    const session = new d.Session({ field: 'float', host: { readFile: () => '1\n2\n' } });
    const results = [
      ...session.run('half = 1/2\nhalf*sum(load("f"))\n1/0', { formats: ['text', 'latex'] }),
    ];
    return [
      results.map((result) => pick(result, 'start', 'end', 'kind', 'output')),
      pick(results[2].error, 'kind', 'line'),
      session.script(),
      session.complete('hal').includes('half'),
      session.help('pade').signature.startsWith('pade(f, l, m'),
      d.Session.isIncomplete('[1, '),
    ];
  },
  ganja: (d) => {
    const { algebra, toGanja, fromGanja } = d.ganjaBridge(Algebra(2));
    const x = toGanja(algebra.vector([1, 2]).add(3));
    return [x, fromGanja(x.Mul(x))];
  },
  mathjs: (d) => {
    const math = mathjs.create(mathjs.all);
    d.installMultivectors(math);
    const x = d.clifford(d.rational, { signature: [2] }).vector([1, 2]);
    return [
      math.multiply(x, x),
      d.scalarFromMathjs(d.rational, math.fraction(1, 3)),
      d.vectorFromMathjs(d.rational, math.matrix([1, 2])),
      d.matrixFromMathjs(d.float64, math.matrix([[1, 2]])),
      math.format(d.toMathjs(math, d.rational, ['1/2', 3])),
    ];
  },
  plotSvg: (d) =>
    /<svg[^]*>mine</.test(
      d.plotSvg({ kind: 'convergence', title: 'mine', series: [{ name: 'r', values: [1, 0.1] }] }),
    ),
});

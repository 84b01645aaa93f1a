\\ PARI/GP's side of the races. Each function prints its time, and then its answer.

timed(work) = {
  my(runs = 0, start = getabstime(), result);
  until(getabstime() - start >= 300, result = work(); runs++);
  print("CPU ", strprintf("%.6f", (getabstime() - start) / 1000. / runs));
  result;
}

show(values) = foreach(values, x, print(if(type(x) == "t_REAL", strprintf("%.99e", x), x)));

\\ The rows of a CSV file of integers and fractions, as a matrix.
load(file) = matconcat(apply(line -> eval(Str("[", line, "]")), readstr(file))~);

\\ The denominator of the vector approximant [m/m], from system (3.70) of Graves-Morris, Roberts and
\\ Salam (2000).
skewSolution(C) = {
  my(n = #C~ - 1, G = C*C~, M = matrix(n + 1, n + 1));
  forstep(i = n - 1, 0, -1, for(j = i + 1, n,
    my(outer = G[n - i + 1, n + 2 - j]);
    M[i + 1, j + 1] = if(j == i + 1, outer, M[i + 2, j] + 2*outer)));
  M -= M~;
  concat(1, matsolve(M[2..n + 1, 2..n + 1], -M[2..n + 1, 1])~);
}

exactDenominator(file) = my(C = load(file)); show(timed(() -> skewSolution(C)));

\\ The system is quadratic in the data, so it takes twice the digits, as it does in Designant.
roundedDenominator(file, digits) = {
  localprec(2*digits);
  my(C = load(file)*1.);
  show(timed(() -> skewSolution(C)));
}

lastEpsilon(terms) = {
  my(west = vector(#terms + 1), column = terms, east);
  while(#column > 1,
    east = vector(#column - 1, j, west[j + 1] + 1/(column[j + 1] - column[j]));
    west = column;
    column = east);
  column;
}

\\ Of the partial sums of log 2.
roundedEpsilon(count, digits) = {
  localprec(digits);
  my(total = 0., terms = vector(count, k, total += (-1)^(k - 1)*1./k));
  show(timed(() -> lastEpsilon(terms)));
}

multiplyAdds(count, digits) = {
  localprec(digits);
  my(a = 6./7, b = 1./13);
  show([timed(() -> my(x = 1.); for(k = 1, count, x = x*a + b); x)]);
}

\\ The full q-d table by the rhombus rules, and its last entry e_m^0.
lastQd(c) = {
  my(q = vector(#c - 1, j, c[j + 1]/c[j]), e = vector(#c));
  for(m = 1, oo,
    e = vector(#q - 1, k, q[k + 1] - q[k] + e[k]);
    if(#e == m, return([e[m]]));
    q = vector(#e, k, if(k == 1, 0, q[k]*e[k]/e[k - 1])));
}

scalarQd(file) = my(c = load(file)[, 1]~); show(timed(() -> lastQd(c)));

comprehension() = show([timed(() -> vecsum([k^2 + 1 | k <- [1..10^6]]))]);

t(n, k) = if(n == 0, k, t(n - 1, 2*k) + t(n - 1, 2*k + 1));
recursion() = show([timed(() -> t(16, 1))]);

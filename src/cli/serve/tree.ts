import { InputError } from '../../core/errors.js';
import type { Json } from '../../formats/output/json.js';
import type { Formula } from '../../notation/index.js';

/** A formula as nested lists, each headed by its kind, so that a client need not parse any text. */
export function treeOf(x: Formula): Json {
  switch (x.kind) {
    case 'numeral':
      if (x.modulus) throw new InputError(`integers modulo ${x.modulus} have no tree`);
      return x.digits
        ? ['float', x.mantissa + (x.exponent ? `e${x.exponent}` : ''), x.digits]
        : ['rational', x.mantissa, x.denominator ?? '1'];
    case 'name':
      return ['name', x.role, x.name, ...x.indices.map(treeOf)];
    case 'operation':
      return [x.operator, ...x.operands.map(treeOf)];
    case 'call':
      return ['call', x.name, x.commutes, ...x.operands.map(treeOf)];
    case 'string':
      return ['string', x.text];
    case 'spelt':
      if (x.meaning) return treeOf(x.meaning);
      throw new InputError(`${x.text} is no formula`);
    case 'aligned':
      throw new InputError('a list of steps is no single formula');
  }
}

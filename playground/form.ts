import type { Limiter } from 'tvd-solver';
import { type Control, controlsOf, parseNumbers } from './controls';
import { byId, COLORS, element, swatch } from './dom';
import type { Failure } from './messages';
import { nearestKey, setValueAt, valueAt } from './paths';
import { MOST_LIMITERS, nameOf, type Scenario } from './scenario';

const LIMITERS = [
  ...['lagrange', 'mc', 'minmod', 'superbee', 'van-leer', 'koren', 'upwind', 'minmod-abs'],
  ...['lax-wendroff', 'van-albada', 'quick', 'uno2', 'kappa', 'custom'],
];
const FIRST_PHI = 'max(0, min(1.5*r, 1), min(r, 1.5))';

/** A link may use the other name of mc. */
const chipOf = (limiter: Limiter): string => nameOf(limiter).replace('muscl', 'mc');

function parameterControls(limiters: Limiter[]): Control[] {
  return limiters.flatMap((limiter, index): Control[] => {
    const name = nameOf(limiter);
    if (name !== 'custom' && name !== 'kappa') return [];
    const isFormula = name === 'custom';
    const key = isFormula ? 'phi' : 'kappa';
    const apply = (text: string): void => setValueAt(limiter as object, key, isFormula ? text : parseNumbers(text));
    const text = String(valueAt(limiter, key) ?? '');
    const [label, placeholder] = isFormula ? ['Your limiter φ(r)', ''] : ['κ, from −1 to 1', '0.333…'];
    return [{ key: `limiters[${index}].${key}`, label, text, placeholder, isFormula, apply }];
  });
}

function inputFor({ key, text, options, placeholder = '', isFormula }: Control): HTMLElement & { value: string } {
  if (!options) {
    const properties = { id: key, value: text, placeholder, spellcheck: false, autocapitalize: 'off' };
    return isFormula ? element('textarea', { ...properties, rows: 1 }) : element('input', properties);
  }
  // A link may hold a choice that does not fit its equation; the menu shows it, and the solver says why not.
  const items = [...new Set([...options, text])].map((value) =>
    element('option', { value, selected: value === text }, value.replace('custom', 'your own flux') || 'default'),
  );
  return element('select', { id: key }, ...items);
}

/** The controls of a scenario, which they edit in place. */
export class Form {
  private keys: string[] = [];

  constructor(
    private readonly scenario: Scenario,
    private readonly onEdit: (isTyping: boolean) => void,
  ) {
    this.render();
  }

  /** Shows a failure beside its field, or none. Returns whether it found a field. */
  showFailure(failure?: Failure): boolean {
    const culprit = failure?.key && nearestKey(failure.key, this.keys);
    for (const key of this.keys) {
      byId(key).ariaInvalid = String(key === culprit);
      byId(`${key}-error`).textContent = key === culprit && failure ? failure.message.replace(/^\S+: /, '') : '';
    }
    if (culprit) byId(`${culprit}-error`).scrollIntoView({ block: 'nearest' });
    return Boolean(culprit);
  }

  private render(): void {
    const focused = document.activeElement?.id;
    const { problem, scheme } = controlsOf(this.scenario);
    const parameters = parameterControls(this.scenario.limiters);
    byId('problem-controls').replaceChildren(...problem.map((control) => this.field(control)));
    byId('scheme-controls').replaceChildren(...scheme.map((control) => this.field(control)));
    byId('limiter-controls').replaceChildren(...parameters.map((control) => this.field(control)));
    byId('limiter-chips').replaceChildren(...LIMITERS.map((name) => this.chip(name)));
    this.keys = [...problem, ...scheme, ...parameters].map(({ key }) => key);
    if (focused) document.getElementById(focused)?.focus();
  }

  private field(control: Control): HTMLElement {
    const input = inputFor(control);
    const error = element('p', { id: `${control.key}-error`, className: 'error', role: 'alert' });
    input.setAttribute('aria-describedby', error.id);
    input.addEventListener(control.options ? 'change' : 'input', () => {
      control.apply(input.value);
      if (control.options) this.render();
      this.onEdit(!control.options);
    });
    const label = element('label', { htmlFor: control.key }, control.label);
    return element('div', { className: control.isFormula ? 'field wide' : 'field' }, label, input, error);
  }

  private chip(name: string): HTMLElement {
    const { limiters } = this.scenario;
    const index = limiters.map(chipOf).indexOf(name);
    const disabled = index < 0 && limiters.length >= MOST_LIMITERS;
    const box = element('input', { type: 'checkbox', id: `limiter-${name}`, checked: index >= 0, disabled });
    box.addEventListener('change', () => {
      const added = (name === 'custom' ? { name, phi: FIRST_PHI } : { name }) as Limiter;
      this.scenario.limiters = box.checked ? [...limiters, added] : limiters.filter((item) => chipOf(item) !== name);
      this.render();
      this.onEdit(false);
    });
    const mark = index < 0 ? [] : [swatch(COLORS[index])];
    return element('label', { className: 'chip' }, box, ...mark, name.replace('custom', 'your own'));
  }
}

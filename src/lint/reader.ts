import type { AnyNode, Identifier } from 'acorn';
import type { Strategy } from '../components/strategy.js';
import { library } from '../platform/package.js';
import { Calls } from './calls.js';
import { classOfThis, isClass } from './classes.js';
import { Lineage } from './lineage.js';
import {
  type FunctionNode,
  isNullish,
  methodCall,
  nameOf,
  type NodeOf,
  type Script,
  unwrap,
} from './script.js';
import { fieldOf, specimensOf } from './specimens.js';
import { anyOf, isLine, membersOf, perhaps, seen, sortOf, type Thing } from './thing.js';
import { type Origin, Variables } from './variables.js';
import { elementOf, memberOf, resultOf } from './vocabulary.js';

const CALLS_BACK = /^(forEach|map|flatMap|filter|find|findIndex|findLast|some|every)$/;
/** How a type says that a field may be missing. */
const OPTIONAL = '(\\?\\s*[:=;]|\\s*:[^=;,\\n]*\\b(null|undefined)\\b)';

/** Works out what expressions are. Wherever the code leaves doubt it gives undefined, and nothing is flagged. */
export class Reader {
  readonly lineage: Lineage;
  private readonly variables: Variables;
  private readonly calls: Calls;
  private readonly specimens: readonly object[];
  private readonly strategy: Thing;
  private readonly known = new Map<AnyNode, Thing | undefined>();

  constructor(
    readonly script: Script,
    strategy: Strategy | undefined,
  ) {
    this.variables = new Variables(script);
    this.calls = new Calls(script, this.variables);
    this.specimens = strategy ? specimensOf(strategy, script) : [];
    this.strategy = { sort: 'strategy', samples: strategy ? [strategy] : [] };
    this.lineage = new Lineage(script, this.specimens, (node) => this.thingAt(node));
  }

  thingAt(node: AnyNode): Thing | undefined {
    if (!this.known.has(node)) {
      // What depends on itself stays unknown.
      this.known.set(node, undefined);
      this.known.set(node, this.read(unwrap(node)));
    }
    return this.known.get(node);
  }

  private read(node: AnyNode): Thing | undefined {
    switch (node.type) {
      case 'Literal':
        if (typeof node.value === 'string') return { sort: 'text', samples: [node.value] };
        return ['number', 'boolean'].includes(typeof node.value)
          ? { sort: 'number', samples: [] }
          : undefined;
      case 'UnaryExpression':
        return '-+'.includes(node.operator) ? { sort: 'number', samples: [] } : undefined;
      case 'BinaryExpression':
        return '-*/'.includes(node.operator) ? { sort: 'number', samples: [] } : undefined;
      case 'ArrayExpression':
        return { sort: 'list', samples: [], maker: node };
      case 'ClassDeclaration':
      case 'ClassExpression':
        return { sort: 'class', samples: [], owner: node };
      case 'ThisExpression': {
        const owner = classOfThis(this.script, node);
        return owner && this.lineage.instanceOf(owner);
      }
      case 'Identifier':
        return this.variable(node);
      case 'ConditionalExpression':
        return this.oneOf([node.consequent, node.alternate]);
      case 'MemberExpression': {
        const holder = this.thingAt(node.object);
        const member = holder && this.member(holder, nameOf(node));
        return holder?.optional && this.script.text(node).includes('?.') ? perhaps(member) : member;
      }
      case 'NewExpression':
        return this.instance(node);
      case 'CallExpression':
        return this.result(node);
      default:
        return undefined;
    }
  }

  private oneOf(values: readonly (AnyNode | undefined)[]): Thing | undefined {
    const present = values.filter((value) => !(value && isNullish(value)));
    const thing = anyOf(present.map((value) => value && this.thingAt(value)));
    return present.length < values.length ? perhaps(thing) : thing;
  }

  private member(holder: Thing, name: string | undefined): Thing | undefined {
    if (holder.sort === 'entry') return name === '1' ? { ...holder, sort: 'feed' } : undefined;
    if (name === undefined || /^\d/.test(name)) return perhaps(elementOf(holder));
    const builtIn = memberOf(holder, name, membersOf(this.strategy, 'datas').flat());
    const { owner, samples } = holder;
    if (!owner || holder.sort === 'class') return builtIn;
    const writes = this.lineage.writesTo(holder, name);
    const named = writes.filter((write) => write.name !== undefined);
    if (builtIn && (named.length === 0 || builtIn.sort === 'lines')) return builtIn;
    const written = this.oneOf(named.map(({ value }) => value));
    const real = named.length === 1 ? seen(samples.map((each) => fieldOf(each, name))) : undefined;
    // The class of `new this.p.movav()`, and what a list or a map holds, show only in the real object.
    const isNew = named.length === 1 && named[0].value?.type === 'NewExpression';
    const thing = real?.sort === 'collection' ? real : (written ?? (isNew ? real : undefined));
    const ancestry: AnyNode[] = this.lineage.ancestry(owner);
    const isSure =
      named.length === writes.length && named.some(({ always, on }) => always && ancestry.includes(on));
    return isSure && !(isLine(thing) && this.script.declares(name, '', OPTIONAL)) ? thing : perhaps(thing);
  }

  private instance(node: NodeOf<'NewExpression'>): Thing | undefined {
    const made = this.thingAt(node.callee);
    if (made?.sort === 'class') return { ...this.lineage.instanceOf(made.owner!), maker: node };
    const [Class] = made?.sort === 'library' && made.samples.length === 1 ? made.samples : [];
    if (sortOf((Class as { prototype?: object } | undefined)?.prototype) !== 'indicator') return undefined;
    const samples = this.specimens.filter(({ constructor }) => constructor === Class);
    return { sort: 'indicator', samples, maker: node };
  }

  private result(node: NodeOf<'CallExpression'>): Thing | undefined {
    const call = methodCall(node);
    const receiver = call && this.thingAt(call.receiver);
    if (
      !receiver ||
      (receiver.owner && this.lineage.writesTo(receiver, call.method).some(({ name }) => name))
    )
      return undefined;
    const thing = resultOf(receiver, call.method, this.strategy);
    if (receiver.optional && this.script.text(node.callee).includes('?.')) return perhaps(thing);
    return thing?.sort === 'line' && receiver.sort !== 'collection' ? { ...thing, maker: node } : thing;
  }

  private variable(name: Identifier): Thing | undefined {
    const variable = this.variables.find(name);
    if (variable === undefined) {
      const { from, exported } = this.script.imports.find(({ local }) => local === name.name) ?? {};
      if (from !== 'cerebro-ts') return undefined;
      return { sort: 'library', samples: [exported === '*' ? library() : library()[exported!]] };
    }
    const source = variable.origin && this.from(variable.origin);
    return variable.path.reduce((holder, key) => holder && this.member(holder, key), source);
  }

  private from(origin: Origin): Thing | undefined {
    if ('value' in origin) return this.thingAt(origin.value);
    if ('argument' in origin) return this.argument(origin.of, origin.argument);
    const list = this.thingAt(origin.elementOf);
    // Going through a map gives pairs.
    return list?.samples.every(Array.isArray) ? elementOf(list) : undefined;
  }

  private argument(called: FunctionNode, position: number): Thing | undefined {
    const parent = this.script.parentOf(called);
    const call = methodCall(parent);
    if (call && CALLS_BACK.test(call.method) && position === 0)
      return this.from({ elementOf: call.receiver });
    const given = this.calls
      .argumentsOf(called)
      ?.map((each) => each[position] && this.thingAt(each[position]));
    const isMember = parent.type === 'MethodDefinition' || parent.type === 'PropertyDefinition';
    if (given && isMember && nameOf(parent) === 'notify_order' && position === 0) {
      const { sort } = this.lineage.instanceOf(this.script.around(parent, isClass)!);
      if (sort !== 'helper') given.push({ sort: 'notified', samples: [] });
    }
    const thing = given && anyOf(given);
    // A function that is given only lines here may be written for numbers too.
    return isLine(thing) && thing!.sort !== 'feed' ? undefined : perhaps(thing);
  }
}

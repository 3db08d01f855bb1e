import { expect } from 'chai';
import { parse } from 'csv-parse/sync';
import {
  alias,
  assign,
  compose,
  convert,
  create,
  field,
  fromText,
  isoDate,
  issuesOf,
  listOf,
  mapOf,
  nested,
  nullable,
  oneOf,
  property,
  readonly,
  required,
  serialize,
  setOf,
  typed,
  validate,
} from 'descry';
import fc from 'fast-check';
import { z } from 'zod';
import { classWith, expectMisuse, issuesThrownBy } from '../../support/helpers.js';

const query = (type, text, options) => fromText(type, new URLSearchParams(text), options);
const read = (text, ...layers) => fromText(classWith({ it: field(...layers) }), { it: text }).it;
const readAll = (texts, ...layers) => texts.map(text => read(text, ...layers));
const number = field(typed(Number));

const Line = classWith({
  sku: field(required, typed(String)),
  unitPrice: field(typed(Number), alias('price (excl. VAT)')),
});
const Order = classWith({
  maxWorkers: field({ default: 4 }, typed(Number)),
  isPaid: field(typed(Boolean)),
  size: field(oneOf(1, 2, 'large')),
  placed: field(nullable(isoDate)),
  tags: field(setOf(typed(String))),
  db: field(nested(classWith({ host: field(typed(String)), port: number }))),
  lines: field(listOf(nested(Line))),
  stock: field(mapOf(typed(Number))),
  open: field(),
});

describe('fromText', () => {
  it('gives the same model from a query, a form, the environment and a CSV row', () => {
    const text =
      'maxWorkers=16&isPaid=on&size=2&placed=&tags[]=a&db.host=h&db[port]=1&lines[0].sku=A&lines[0][unitPrice]=2.5';
    const form = new FormData();
    for (const [key, value] of new URLSearchParams(text)) form.append(key, value);
    const env = {
      APP_MAX_WORKERS: '16',
      APP_IS_PAID: 'true',
      APP_SIZE: '2',
      APP_PLACED: '',
      APP_TAGS: 'a',
      APP_DB__HOST: 'h',
      APP_DB__PORT: '1',
      APP_LINES__0__SKU: 'A',
      APP_LINES__0__UNIT_PRICE: '2.5',
      PATH: '/bin',
      APP_OPEN: undefined,
    };
    const csv =
      '\uFEFFMax workers, IS PAID ,Size,Placed,Tags,DB.Host,db.port,lines.0.SKU,lines.0.Price (excl. VAT),,\r\n 16 ,TRUE,2.0, ,a,h,1,A,2.50,,\r\n';
    const all = [
      query(Order, text),
      fromText(Order, form),
      fromText(Order, env, { prefix: 'APP_' }),
      fromText(Order, parse(csv, { columns: true })[0]),
    ];
    for (const data of all) {
      expect(serialize(create(Order, data))).to.deep.equal({
        maxWorkers: 16,
        isPaid: true,
        size: 2,
        placed: null,
        tags: ['a'],
        db: { host: 'h', port: 1 },
        lines: [{ sku: 'A', 'price (excl. VAT)': 2.5 }],
      });
    }
  });

  it('takes process.env, and the arrays by which servers give repeated keys', () => {
    expect(fromText(classWith({ path: field() }), process.env).path).to.equal(process.env.PATH);
    expect(fromText(Order, { size: ['1'], tags: ['a', 'b'], lines: [] })).to.deep.equal({
      size: 1,
      tags: ['a', 'b'],
      lines: [],
    });
  });

  it('gives data for assign and issuesOf too, in which a blank keeps the present value', () => {
    const order = create(Order, { maxWorkers: 8, db: { host: 'h', port: 1 } });
    expect(issuesOf(order, query(Order, 'maxWorkers=many'))).to.deep.equal([
      { attribute: 'maxWorkers', message: 'must be a number' },
    ]);
    assign(order, query(Order, 'maxWorkers=&db.port=2'), { deep: true });
    expect(serialize(order)).to.deep.equal({ maxWorkers: 8, db: { host: 'h', port: 2 } });
  });

  it('refuses only bad arguments', () => {
    expectMisuse(() => fromText({}, {}), /needs a class/);
    for (const input of ['a=1', null, [], new Map(), Promise.resolve({})])
      expectMisuse(() => fromText(Order, input), /needs a URLSearchParams/);
    expectMisuse(() => fromText(Order, {}, { prefx: 'A' }), /options among prefix, form/);
  });
});

describe('the values of fromText', () => {
  it('are numbers where the text is a finite decimal that can be held', () => {
    expect(
      readAll(
        ['5', ' -1.5 ', '+.5', '5.', '007', '1e3', '6.02E+23', '9007199254740991'],
        typed(Number),
      ),
    ).to.deep.equal([5, -1.5, 0.5, 5, 7, 1000, 6.02e23, 2 ** 53 - 1]);
    const passedOn = [
      '1,5',
      '1,200',
      '1 200',
      '0x10',
      'Infinity',
      'NaN',
      '1e999',
      '5%',
      '$5',
      '.',
      '1_0',
      '9007199254740993',
    ];
    expect(readAll(passedOn, typed(Number))).to.deep.equal(passedOn);
  });

  it('are the number that was written, for any double', () => {
    const doubles = fc.double({ noNaN: true, min: -(2 ** 53 - 1), max: 2 ** 53 - 1 });
    const Thing = classWith({ n: number });
    fc.assert(
      fc.property(doubles, n => fromText(Thing, { n: String(n) }).n === n),
      { seed: 22 },
    );
  });

  it('are booleans for eight words, in any letter case', () => {
    expect(
      readAll(['true', 'YES', ' On ', '1', 'False', 'no', 'OFF', '0', 'y', '2'], typed(Boolean)),
    ).to.deep.equal([true, true, true, true, false, false, false, false, 'y', '2']);
  });

  it('stay text where a string is allowed, and are otherwise the first type that fits', () => {
    expect(readAll([' 1 ', ''], typed(Number, String))).to.deep.equal([' 1 ', '']);
    expect(readAll(['1', 'no'], typed(Boolean, Number))).to.deep.equal([1, false]);
  });

  it('are the member of oneOf that is written so', () => {
    expect(
      readAll(['a', ' a ', '1', '2', 'no', 'A', ''], oneOf('a', '1', 1, 2, false)),
    ).to.deep.equal(['a', 'a', '1', 2, false, 'A', undefined]);
    expect([read('', oneOf('a', '')), read('', oneOf('a', null))]).to.deep.equal(['', null]);
  });

  it('are dates as text without spaces, and a time with no zone stays refused', () => {
    expect(read(' 2026-03-04 ', typed(String), isoDate)).to.equal('2026-03-04');
    expect(() => create(Order, query(Order, 'placed=2026-03-04T12:00'))).to.throw(
      'must have a time zone',
    );
  });

  it('are absent for a blank, except in a string or a nullable field', () => {
    const cases = [
      [[typed(Number)], undefined],
      [[nullable(typed(Number))], null],
      [[typed(String)], ' '],
      [[nullable(typed(String))], ' '],
      [[], ' '],
      [[nullable()], null],
      [[listOf(typed(String))], undefined],
      [[nullable(listOf())], null],
      [[nested(Line)], undefined],
      [[convert(Number), typed(Number)], undefined],
      [[convert(String), typed(String)], ' '],
      [[validate(z.coerce.number())], undefined],
      [[validate(z.string())], ' '],
      [[validate(z.email().nullable())], ' '],
      [[convert(Number), typed(Number), convert(String), typed(String)], undefined],
      [[convert(Number)], undefined],
    ];
    expect(cases.map(([layers]) => read(' ', ...layers))).to.deep.equal(
      cases.map(([, value]) => value),
    );
  });

  it('are lists for a repeated key, whatever the field takes', () => {
    const Thing = classWith({
      all: field(listOf(typed(Number))),
      plain: field(typed(Array)),
      n: number,
    });
    expect(query(Thing, 'all=1&all=&all=x&plain=1&n=1&N=2')).to.deep.equal({
      all: [1, 'x'],
      plain: ['1'],
      n: ['1', '2'],
    });
    expect(query(Thing, 'all=&all=')).to.deep.equal({});
  });

  it('keep the arrays of a plain object, unless those repeat a key for a single value', () => {
    const cases = [
      [[[1, 2]], [listOf(listOf())]],
      [[null], [listOf(nullable())]],
      [['a'], [convert(all => [...all])]],
      [['a'], []],
      [['a'], [validate(z.array(z.string()))]],
    ];
    for (const [given, layers] of cases) expect(read(given, ...layers)).to.deep.equal(given);
    expect([
      read(['a'], typed(String)),
      read('a', validate(z.array(z.string()).nullable())),
    ]).to.deep.equal(['a', ['a']]);
  });

  it('do not clear a nullable model because one of its fields is blank', () => {
    const Thing = classWith({ line: field(nullable(nested(Line))) });
    expect([query(Thing, 'line.unitPrice='), query(Thing, 'line=')]).to.deep.equal([
      {},
      { line: null },
    ]);
  });

  it('are passed on for a File, a value that is no text, and a converter', () => {
    const form = new FormData();
    form.append('open', new File(['a'], 'a.txt'));
    expect(fromText(Order, form).open).to.be.instanceOf(File);
    expect(fromText(Order, { maxWorkers: 3, tags: null, db: { port: '1' } })).to.deep.equal({
      maxWorkers: 3,
      tags: null,
      db: { port: '1' },
    });
    expect(read(' 1 ', convert(Number), typed(Number))).to.equal(' 1 ');
  });
});

describe('the keys of fromText', () => {
  it('match loosely only where one attribute does, and are otherwise passed on', () => {
    const Thing = classWith({
      userId: number,
      user_id: number,
      no: number,
      count: field(typed(Number), alias('No. of items')),
    });
    expect(query(Thing, 'user_id=1&USER-ID=2&no. OF items=3&typo=&=4')).to.deep.equal({
      user_id: 1,
      'USER-ID': '2',
      count: 3,
      typo: '',
      '': '4',
    });
  });

  it('reach setters and class fields', () => {
    const Thing = classWith(
      {
        maxSize: compose(
          property(
            () => 0,
            () => {},
          ),
          typed(Number),
        ),
        fixed: property(() => 1),
      },
      class {
        note = '';
      },
    );
    expect(query(Thing, 'max_size=1&note=2&FIXED=3')).to.deep.equal({
      maxSize: 1,
      note: '2',
      FIXED: '3',
    });
  });

  it('order items by index, and close the gaps', () => {
    expect(query(Order, 'tags[10]=c&tags=d&tags.9=b&tags[002]=a&tags[100]=cc').tags).to.deep.equal([
      'a',
      'b',
      'c',
      'cc',
      'd',
    ]);
    expect(query(Order, 'tags.1=b&tags.2=c&tags.0=a').tags).to.deep.equal(['a', 'b', 'c']);
    expect(query(Order, 'lines.0.unitPrice=&lines.5.sku=A').lines).to.deep.equal([{ sku: 'A' }]);
  });

  it('keep the keys of a Map as they are', () => {
    expect(query(Order, 'stock.Green_Tea=1&stock[a.b]=2&stock.0=3').stock).to.deep.equal({
      Green_Tea: 1,
      'a.b': 2,
      0: 3,
    });
  });

  it('nest in a field that says nothing of its value', () => {
    expect(query(Order, 'open.a[1]=x&open.a[0]=y&open.b=1').open).to.deep.equal({
      a: ['y', 'x'],
      b: '1',
    });
  });

  it('choose a class by its tag', () => {
    const [Card, Cheque] = [
      classWith({ n: number }),
      classWith({ payKind: field(typed(Number), alias('kind')) }),
    ];
    const Sale = classWith({ pay: field(nested('kind', { card: Card, 2: Cheque })) });
    const payOf = text => query(Sale, text).pay;
    expect([payOf('pay.n=1&PAY__KIND= card'), payOf('pay.kind=2')]).to.deep.equal([
      { n: 1, kind: 'card' },
      { kind: 2 },
    ]);
    expect([
      payOf('pay.n=1'),
      payOf('pay.n=1&pay.kind='),
      payOf('pay.kind=2&pay.kind=card'),
    ]).to.deep.equal([{ n: '1' }, { n: '1' }, { kind: ['2', 'card'] }]);
    expect(fromText(Sale, { 'pay.kind': 2 }).pay).to.deep.equal({ kind: 2 });
  });

  it('that make no sense are never misread: create names each', () => {
    const texts = [
      'maxWorkers.x=1',
      'db=h&db.port=1',
      'db.typo.x=1',
      'lines.first.sku=A',
      'lines[].sku=A',
      'db[host=h',
      'db..host=h',
      '.db=h',
      '[]=1',
      'stock=1',
    ];
    for (const text of texts)
      expect(
        issuesThrownBy(() => create(Order, query(Order, text))),
        text,
      ).to.have.length(1);
    expect(query(Order, 'open=1&open=2&db=a&db=b')).to.deep.equal({
      open: ['1', '2'],
      db: ['a', 'b'],
    });
    expect(query(Order, 'db=&db.port=1')).to.deep.equal({ db: { port: 1 } });
  });
});

describe('fromText with form', () => {
  const Flags = classWith({ a: field(typed(Boolean)), id: field(readonly) });
  const Form = classWith({
    isOn: field({ default: true }, typed(Boolean)),
    isFixed: field(readonly, typed(Boolean)),
    tags: field(setOf()),
    stock: field(mapOf()),
    n: number,
    flags: field(nested(Flags)),
    maybe: field(nullable(nested(Flags))),
    tagged: field(nested('kind', { a: Flags })),
    empty: field(nested(classWith({}))),
    rows: field(listOf(nested(() => Form))),
    next: field(nested(() => Form)),
  });
  const absent = { isOn: false, tags: [], flags: { a: false }, rows: [] };

  it('takes an absent boolean for false and an absent list for empty, unless it is readonly', () => {
    expect(query(Form, '', { form: true })).to.deep.equal(absent);
    expect(query(Form, 'isOn=on&tags=a', { form: true })).to.deep.equal({
      ...absent,
      isOn: true,
      tags: ['a'],
    });
    expect(query(Form, '')).to.deep.equal({});
  });

  it('leaves out a blank row, whose checkboxes alone would give it a value', () => {
    expect(query(Form, 'rows.0.n=&rows.1.isOn=on', { form: true }).rows).to.deep.equal([
      { ...absent, isOn: true },
    ]);
  });

  it('takes a choice of booleans for a checkbox too', () => {
    expect(query(classWith({ agrees: field(oneOf(true)) }), '', { form: true })).to.deep.equal({
      agrees: false,
    });
  });

  it('does so in each nested model that the form has sent', () => {
    expect(query(Form, 'rows.0.n=1&tagged.kind=b', { form: true })).to.deep.equal({
      ...absent,
      rows: [{ ...absent, n: 1 }],
      tagged: { kind: 'b' },
    });
  });
});

describe('keys from strangers', () => {
  const Node = classWith({
    next: field(nested(() => Node)),
    all: field(listOf(nested(() => Node))),
    n: number,
    open: field(),
    tags: field(listOf()),
  });

  it('reach no prototype', () => {
    for (const start of ['', 'open.', 'open[a].', 'db.', 'stock.', 'lines.0.']) {
      for (const key of [
        '__proto__.polluted',
        '[__proto__][polluted]',
        'constructor.prototype.polluted',
        '__proto__',
      ]) {
        const data = query(Order, `${start}${key}=1`.replace('.[', '['));
        issuesOf(new Order(), data);
        JSON.stringify(data, (_, value) => {
          if (typeof value === 'object')
            expect(Object.getPrototypeOf(value)).to.be.oneOf([Object.prototype, Array.prototype]);
          return value;
        });
      }
    }
    expect([{}.polluted, Order.prototype.polluted]).to.deep.equal([undefined, undefined]);
    expect(() => create(Order, query(Order, '__proto__=1'))).to.throw(
      '__proto__ is not a writable attribute',
    );
    expect([...create(Order, query(Order, 'stock.__proto__=1')).stock]).to.deep.equal([
      ['__proto__', 1],
    ]);
  });

  it('allocate nothing for a huge index', () => {
    expect(query(Node, `tags[4294967294]=a&tags[${'9'.repeat(400)}]=b`).tags).to.deep.equal([
      'a',
      'b',
    ]);
  });

  it('are refused by create past a depth of 500', () => {
    expect(create(Node, query(Node, `${'next.'.repeat(499)}n=1`))).to.be.instanceOf(Node);
    for (const key of ['next.'.repeat(500), 'next.'.repeat(100_000), 'all.0.'.repeat(100_000)])
      expect(() => create(Node, query(Node, `${key}n=1`))).to.throw('is nested more than 500 deep');
    for (const start of ['open', 'tags', 'typo', 'next.open', 'all'])
      expect(
        issuesThrownBy(() => create(Node, query(Node, `${start}${'.a'.repeat(100_000)}=1`))),
      ).to.have.length(1);
  });
});

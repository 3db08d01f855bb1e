import { expect } from 'chai';
import { create, field, isoDate } from 'descry';
import { classWith, issuesThrownBy } from '../../support/helpers.js';

describe('isoDate', () => {
  const Event = classWith({ at: field(isoDate) });

  for (const [text, instant] of [
    ['2026-03-04', '2026-03-04T00:00:00.000Z'],
    ['2026-03-04T12:30Z', '2026-03-04T12:30:00.000Z'],
    ['2026-03-04t12:30:15z', '2026-03-04T12:30:15.000Z'],
    ['2026-03-04 12:30:15.5Z', '2026-03-04T12:30:15.500Z'],
    ['2026-03-04T12:30:15,123987Z', '2026-03-04T12:30:15.123Z'],
    ['2026-03-04T01:00+05:30', '2026-03-03T19:30:00.000Z'],
    ['2026-03-04T23:00-0130', '2026-03-05T00:30:00.000Z'],
    ['2026-03-04 12:00:00+02', '2026-03-04T10:00:00.000Z'],
    ['2024-02-29', '2024-02-29T00:00:00.000Z'],
    ['2000-02-29', '2000-02-29T00:00:00.000Z'],
    ['0050-06-30', '0050-06-30T00:00:00.000Z'],
    ['2026-03-04T12:00:00.25Z', '2026-03-04T12:00:00.250Z'],
    ['2026-03-04T12:00:00+01:00[Europe/Oslo]', '2026-03-04T11:00:00.000Z'],
    [
      '2026-03-04T12:00-03[America/Argentina/Buenos_Aires][u-ca=iso8601]',
      '2026-03-04T15:00:00.000Z',
    ],
    ['2026-03-04T12:00Z[UTC]', '2026-03-04T12:00:00.000Z'],
    ['-000001-12-31', '-000001-12-31T00:00:00.000Z'],
    ['+275760-09-13T00:00Z', '+275760-09-13T00:00:00.000Z'],
  ]) {
    it(`reads ${text} as ${instant}`, () => {
      expect(create(Event, { at: text }).at.toISOString()).to.equal(instant);
    });
  }

  it('passes on a valid Date as it is', () => {
    const at = new Date(0);
    expect(create(Event, { at }).at).to.equal(at);
  });

  for (const [message, values] of [
    ['must be a Date or ISO 8601 text', [1772582400000, null, {}]],
    ['must be a valid date', [new Date(NaN), '+275760-09-14']],
    [
      'must have a time zone: add Z or an offset',
      ['2026-03-04T12:00', '2026-03-04 12:00:00.5', '2026-03-04T12:00[Europe/Oslo]'],
    ],
    [
      'must be ISO 8601 text, such as 2026-03-04 or 2026-03-04T12:00Z',
      [
        '03/04/2026',
        '',
        '2026',
        '2026-3-4',
        '2026-03-04Z',
        '2026-03-04[UTC]',
        '2026-03-04T12:00Z[!UTC]',
        '2026-03-04\n',
      ],
    ],
    [
      'must be a day that exists',
      ['2026-02-30', '2026-02-29', '1900-02-29', '2026-11-31', '2026-13-01', '2026-01-00'],
    ],
    [
      'must be a time that exists',
      ['2026-03-04T24:00Z', '2026-03-04T12:60Z', '2026-03-04T12:00:60Z'],
    ],
    ['must have an offset that exists', ['2026-03-04T12:00+24:00', '2026-03-04T12:00+01:60']],
  ]) {
    it(`says of other values that they ${message}`, () => {
      for (const at of values) {
        expect(issuesThrownBy(() => create(Event, { at }))).to.deep.equal([
          { attribute: 'at', message },
        ]);
      }
    });
  }
});

import { expect, test } from 'vitest';
import { aftermath } from '../cli/support';

// The first lines that 1821923 printed.
test.each([
  [
    'synth',
    'hospital',
    'scenario,steps,forced,best_cost,best_damage,best_time,total_cost,total_damage,total_time,assumptions',
  ],
  [
    'synth --sort probability',
    'pumping-station',
    'scenario,steps,forced,best_cost,best_time,total_cost,total_time,assumptions,probability,by_time',
  ],
  [
    'risk',
    'pumping-station',
    'time,probability,low,high,method,unpaid,mean_time,mean_time_method,cost,steps',
  ],
  ['risk --curve', 'pumping-station', 'time,probability,low,high,method'],
  ['risk --importance', 'pumping-station', 'leaf,time,without,low,high,method,birnbaum,cif,dif,raw,rrw'],
  ['risk --sweep wear', 'cooling', 'wear,time,probability,low,high,method'],
  ['pareto --axes cost,probability', 'pumping-station', 'cost,steps,probability,time,method'],
  ['defend --by probability', 'pumping-station', 'price,deploy,probability,time,method'],
])('the CSV of `%s` keeps its columns in their places', async (command, model, released) => {
  const { out } = await aftermath(`${command} test/fixtures/field/${model}.dft --csv`);
  const columns = released.split(',');
  expect(out.split('\n')[0].split(',').slice(0, columns.length)).toEqual(columns);
});

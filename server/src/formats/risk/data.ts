// The fields of the JSON about probabilities.
import type { Method } from '../../analysis';

type Float = number | 'inf';

export interface FigureData {
  readonly probability: number;
  readonly range: readonly [number, number];
  readonly method: Method;
}

interface AttemptData {
  readonly cost: string;
  readonly steps: readonly string[];
}

export interface ChoiceData {
  readonly skipped: readonly string[];
  readonly durations: Readonly<Record<string, string>>;
  readonly values: Readonly<Record<string, string>>;
}

interface Common {
  readonly complete: boolean;
  readonly time: string;
}

interface ImportanceData
  extends
    Omit<FigureData, 'probability'>,
    Partial<Record<'birnbaum' | 'cif' | 'dif' | 'raw' | 'rrw', Float>> {
  readonly leaf: string;
  readonly without: number;
}

export interface RiskData extends Common, FigureData {
  readonly unpaid?: FigureData;
  readonly attempt?: AttemptData;
  readonly choice?: ChoiceData;
  readonly meanTime?: Float;
  readonly meanTimeRange?: readonly [Float, Float];
  readonly meanTimeMethod?: Method;
  readonly curve?: readonly (FigureData & { readonly time: string })[];
  readonly importance?: readonly ImportanceData[];
  readonly parameter?: string;
  readonly sweep?: readonly (FigureData & { readonly value: string })[];
  readonly exceeds?: boolean | null;
  readonly above?: readonly { readonly from: string; readonly to: string }[];
}

export interface RiskFrontData extends Common {
  readonly method: Method;
  readonly points: readonly (AttemptData & { readonly probability: number; readonly choice?: ChoiceData })[];
}

export interface RiskAdviceData extends Common {
  readonly method: Method;
  readonly baseline?: number;
  readonly plans: readonly {
    readonly deploy: readonly string[];
    readonly price: string;
    readonly probability: number;
  }[];
}

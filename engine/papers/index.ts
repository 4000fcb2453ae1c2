import { lifting } from './lifting';
import { lowestOrder } from './lowest-order';
import { simplified } from './simplified';
import { stabilizerFree } from './stabilizer-free';
import type { Paper } from './table';

export const papers: Paper[] = [stabilizerFree, lifting, lowestOrder, simplified];

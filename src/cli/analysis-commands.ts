import type { Command } from 'commander';
import { addConvergeCommand } from './analysis/converge';
import { addLimiterCommand } from './analysis/limiter';
import { addPaperCommand } from './analysis/paper';

export function addAnalysisCommands(program: Command): void {
  addLimiterCommand(program);
  addConvergeCommand(program);
  addPaperCommand(program);
}

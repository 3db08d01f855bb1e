import {
  computed,
  create,
  field,
  identifier,
  invariant,
  listOf,
  model,
  nested,
  observeDeep,
  required,
  typed,
} from 'descry';

@model
export class Task {
  @field(required, identifier, typed(String)) accessor id!: string;
  @field(typed(Number)) accessor hours = 0;
  @field() accessor note: string | undefined;
}

@model
export class Project {
  @field(typed(Number)) accessor budget = 40;
  @field(listOf(nested(Task))) accessor todo: Task[] = [];
  @field(listOf(nested(Task))) accessor done: Task[] = [];
  @computed get hours() {
    return [...this.todo, ...this.done].reduce((sum, task) => sum + task.hours, 0);
  }
}
invariant(Project.prototype, ['budget', 'todo', 'done'], p => p.hours <= p.budget, 'is used up', {
  deep: true,
  at: 'budget',
});

@model
export class Portfolio {
  @field(listOf(nested(Project))) accessor projects: Project[] = [];
  @field(nested(Task)) accessor pinned: Task | undefined;
}

export const USED_UP = { attribute: 'budget', message: 'is used up' };

/** A project with the tasks a and b to do, of 10 hours each. */
export function newProject() {
  return create(Project, {
    todo: [
      { id: 'a', hours: 10 },
      { id: 'b', hours: 10 },
    ],
  });
}

/** A list that receives each change's path, joined by dots. */
export function hearPaths(object) {
  const heard = [];
  observeDeep(object, ({ path }) => heard.push(path.join('.')));
  return heard;
}

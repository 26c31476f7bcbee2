import type { Kit } from '../stages/kit.ts';
import { AccessBook } from './access-book.ts';
import { Actors } from './actors.ts';
import { CloseWatch } from './close-watch.ts';
import { PropertyWatch } from './property-watch.ts';

/** What the watchers of addons' doings share. */
export interface ObservingKit extends Kit {
  actors: Actors;
  closeWatch: CloseWatch;
  book: AccessBook;
  properties: PropertyWatch;
}

export function withObservers(kit: Kit): ObservingKit {
  const actors = new Actors(kit);
  const book = new AccessBook(kit, actors);
  const properties = new PropertyWatch(kit, actors, book);
  return { ...kit, actors, book, properties, closeWatch: new CloseWatch(kit, actors) };
}

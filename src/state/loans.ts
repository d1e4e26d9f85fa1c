// A clone that has taken its family's list and is then dropped would live on, since every other version leads to it.
// So the list goes home, to the version that it was taken from, once that clone is disposed or collected.
//
// Watching a clone is slow, and keeps it alive until the running job ends. So only the last loan of a family is watched,
// and only from the end of the job.

import type { List } from "../memory/list.js";
import { pathOf, reroot, type Version } from "./versions.js";

export interface Weak<T> {
  deref(): T | undefined;
}

export function weakly<T extends object>(target: T): Weak<T> {
  return typeof WeakRef === "function" ? new WeakRef(target) : { deref: () => target };
}

interface Lender {
  readonly list: List;
  holder: number;
  home: Weak<Version> | undefined;
}

interface Borrower {
  readonly id: number;
  readonly family: Lender;
}

/** A job that never ends must not keep every family that it has used. */
const MOST_PENDING = 8;
const pending: { family: Lender; borrower: Borrower; home: Version | undefined }[] = [];
let finalizer: FinalizationRegistry<{ family: Weak<Lender>; id: number }> | undefined;

function sendHome(family: Lender, id: number, home: Version | undefined): void {
  if (family.holder !== id || home === undefined || family.list.pins > 0 || family.list.head === 0) return;
  try {
    reroot(family.list, pathOf(home));
    family.holder = 0;
  } catch (error) {
    // Without memory, it stays where it has got to.
    if (!(error instanceof RangeError)) throw error;
  }
}

function finalize({ family, id }: { family: Weak<Lender>; id: number }): void {
  const alive = family.deref();
  if (alive !== undefined) sendHome(alive, id, alive.home?.deref());
}

function watchPending(): void {
  for (const { family, borrower, home } of pending.splice(0)) {
    if (typeof FinalizationRegistry !== "function" || typeof WeakRef !== "function") return;
    if (home !== undefined) family.home = weakly(home);
    (finalizer ??= new FinalizationRegistry(finalize)).register(borrower, { family: weakly(family), id: borrower.id });
  }
}

/** `home` is missing where the list was on loan already. */
export function lend(borrower: Borrower, home: Version | undefined): void {
  const { family } = borrower;
  for (const loan of pending) {
    if (loan.family !== family) continue;
    loan.borrower = borrower;
    loan.home = home ?? loan.home;
    return;
  }
  if (pending.length === 0) void Promise.resolve().then(watchPending);
  if (pending.push({ family, borrower, home }) > MOST_PENDING) pending.shift();
}

/** For a share that no map has any longer. */
export function endLoan({ family, id }: Borrower): void {
  if (family.holder === id)
    sendHome(family, id, pending.find((loan) => loan.family === family)?.home ?? family.home?.deref());
}

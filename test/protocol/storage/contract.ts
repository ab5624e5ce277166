// What any Storage must do. It runs on both databases.
import { expect, it } from "vitest";

const BODY = new Uint8Array([0, 255, 39]);
const HOUR = 3_600_000;
const jobs = (...names) => names.map((task) => ({ lane: task[0], task }));
const claim = async (storage, lease = HOUR) => (await storage.claimJobs(10, lease)).sort((a, b) => a.id - b.id);
const tasks = (claimed) => claimed.map(({ task }) => task);

export function itKeepsTheContract(openEmpty) {
  it("keeps text as text", async () => {
    const storage = await openEmpty();
    const text = `'); DROP TABLE $schema.objects; -- {"\\,} $1 é😀`;
    const object = { id: text, owner: text, json: text, audience: [text, "NULL", ""], isDeleted: false };
    expect([await storage.addObject(object), await storage.addObject({ ...object, json: "" })]).toEqual([true, false]);
    expect(await storage.getObjects([text, "none"])).toEqual([object]);
    await expect(storage.getObjects(["\0"])).rejects.toMatchObject({ code: "invalid-activity" });
  });

  it("makes none of the writes of a transaction that fails", async () => {
    const storage = await openEmpty();
    const failing = storage.transaction("a", async (records) => {
      await records.addMark("mark", "value");
      await records.addJobs(jobs("a1"), BODY);
      throw new Error("Stop");
    });
    await expect(failing).rejects.toThrow("Stop");
    expect([await storage.getMark("mark"), await storage.countJobs()]).toEqual([undefined, 0]);
  });

  it("runs the transactions of one lock one after another", async () => {
    const storage = await openEmpty();
    const append = async (records) =>
      records.putEntry({ collection: "c", key: `${await records.countEntries("c")}`, item: "" });
    await Promise.all(Array.from({ length: 20 }, () => storage.transaction("a", append)));
    expect(await storage.countEntries("c")).toBe(20);
  });

  it("lists entries from the newest, by number and not by text, and by audience", async () => {
    const storage = await openEmpty();
    for (let n = 1; n <= 12; n++)
      await storage.putEntry({ collection: "c", key: `${n}`, item: `${n}`, audience: n % 2 ? ["odd"] : undefined });
    expect(await storage.putEntry({ collection: "c", key: "10", item: "ten" })).toBe(false);
    const first = await storage.listEntries("c", { limit: 3, visibleTo: ["other"] });
    const second = await storage.listEntries("c", { limit: 2, visibleTo: ["odd"], before: first[2].position });
    expect([...first, ...second].map(({ item }) => item)).toEqual(["12", "ten", "8", "7", "6"]);
    expect([await storage.countEntries("c"), await storage.countEntries("c", [])]).toEqual([12, 6]);
  });

  it("forgets a mark after its lifetime", async () => {
    const storage = await openEmpty();
    for (const [lifetime, isKept] of [
      [undefined, true],
      [HOUR, true],
      [-1, false],
    ]) {
      await storage.addMark(`${lifetime}`, "value", lifetime);
      expect(await storage.getMark(`${lifetime}`)).toBe(isKept ? "value" : undefined);
      expect(await storage.addMark(`${lifetime}`, "other", lifetime)).toBe(!isKept);
    }
  });

  it("gives out the first job of each lane, until that is done or has failed", async () => {
    const storage = await openEmpty();
    await storage.addJobs(jobs("a0"), BODY, HOUR);
    await storage.addJobs(jobs("a1", "a2", "b1", "b2"), BODY);
    const first = await claim(storage);
    expect([tasks(first), [...first[0].body], await claim(storage)]).toEqual([["a1", "b1"], [...BODY], []]);
    await storage.removeJob(first[0]);
    await storage.postponeJob(first[1], HOUR);
    const second = await claim(storage);
    expect([tasks(second), [...second[0].body]]).toEqual([["a2", "b2"], [...BODY]]);
  });

  it("gives a job out again after its lease, and then ignores the old claim", async () => {
    const storage = await openEmpty();
    await storage.addJobs(jobs("a1"), BODY);
    const [[old], [current]] = [await claim(storage, -1), await claim(storage, -1)];
    await storage.extendClaim(current, HOUR);
    await storage.postponeJob(old, -1);
    expect([current.attempt, await claim(storage)]).toEqual([2, []]);
    expect([await storage.removeJob(old), await storage.removeJob(current)]).toEqual([false, true]);
  });

  it("gives each job to one of many claimants", async () => {
    const storage = await openEmpty();
    await storage.addJobs(
      Array.from({ length: 60 }, (_, n) => ({ lane: `${n}`, task: `${n}` })),
      BODY,
    );
    const claimed = tasks((await Promise.all(Array.from({ length: 8 }, () => claim(storage)))).flat());
    expect([claimed.length, new Set(claimed).size]).toEqual([60, 60]);
  });
}

// A chained hash table with boxed and hand-made keys, growing and shrinking. Size: rounds.
public class HashTable {
    record Cell(int x, int y) {}

    static final class Entry {
        final Object key;
        int count;
        Entry next;
        Entry(Object key, Entry next) { this.key = key; this.next = next; }
    }

    Entry[] buckets = new Entry[16];
    int size;

    int bucket(Object key) {
        int hash = key instanceof Cell cell ? cell.x() * 31 + cell.y() : key.hashCode();
        return (hash ^ hash >>> 16) & buckets.length - 1;
    }

    int add(Object key) {
        for (Entry e = buckets[bucket(key)]; e != null; e = e.next) if (e.key.equals(key)) return ++e.count;
        if (++size > buckets.length) grow();
        int at = bucket(key);
        buckets[at] = new Entry(key, buckets[at]);
        return 0;
    }

    void grow() {
        Entry[] old = buckets;
        buckets = new Entry[old.length * 2];
        for (Entry e : old) {
            while (e != null) {
                Entry next = e.next;
                int at = bucket(e.key);
                e.next = buckets[at];
                buckets[at] = e;
                e = next;
            }
        }
    }

    public static void main(String[] args) {
        int size = args.length > 0 ? Integer.parseInt(args[0]) : 40;
        int seed = 3;
        long sum = 0;
        for (int round = 0; round < size; round++) {
            HashTable table = new HashTable();
            for (int i = 0; i < 40_000; i++) {
                seed = seed * 1664525 + 1013904223;
                sum += table.add(i % 4 == 0 ? new Cell(seed >>> 26, seed >>> 8 & 63) : (Object) (seed >>> 18));
            }
            sum = sum * 31 + table.size;
        }
        System.out.println(sum);
    }
}

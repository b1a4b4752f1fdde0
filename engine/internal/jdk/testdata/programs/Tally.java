// Collections-heavy work: maps, lists, sorting, queues, boxing and string keys.
import java.util.*;

public class Tally {
    public static void main(String[] args) {
        int rounds = args.length > 0 ? Integer.parseInt(args[0]) : 1;
        Random random = new Random(1);
        long sum = 0;
        for (int round = 0; round < rounds; round++) {
            Map<String, Integer> counts = new HashMap<>();
            List<Integer> numbers = new ArrayList<>();
            for (int i = 0; i < 10_000; i++) {
                int n = random.nextInt(5_000);
                numbers.add(n);
                counts.merge("word" + n, 1, Integer::sum);
            }
            Collections.sort(numbers);
            for (Map.Entry<String, Integer> e : new TreeMap<>(counts).entrySet()) sum = sum * 31 + e.getKey().length() + e.getValue();
            PriorityQueue<Integer> queue = new PriorityQueue<>(Comparator.reverseOrder());
            queue.addAll(new HashSet<>(numbers));
            Deque<Integer> recent = new ArrayDeque<>();
            while (!queue.isEmpty()) {
                recent.addLast(queue.poll());
                if (recent.size() > 16) sum += recent.removeFirst();
            }
            sum += numbers.stream().filter(n -> n % 3 == 0).mapToLong(n -> n).sum();
        }
        System.out.println(sum);
    }
}

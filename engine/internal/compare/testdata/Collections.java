import java.util.*;
import java.util.stream.Collectors;

// The JDK's own library: lists, maps, sorting and a stream. Size: rounds.
public class Collections {
    public static void main(String[] args) {
        int size = args.length > 0 ? Integer.parseInt(args[0]) : 12;
        Random random = new Random(1);
        long sum = 0;
        for (int round = 0; round < size; round++) {
            List<Integer> numbers = new ArrayList<>();
            Map<String, Integer> counts = new HashMap<>();
            TreeMap<Integer, String> sorted = new TreeMap<>();
            Deque<Integer> recent = new ArrayDeque<>();
            for (int i = 0; i < 10_000; i++) {
                int n = random.nextInt(5000);
                numbers.add(n);
                counts.merge("key" + n % 700, 1, Integer::sum);
                sorted.put(n, Integer.toHexString(n));
                recent.addLast(n);
                if (recent.size() > 50) sum += recent.removeFirst();
            }
            numbers.sort(Comparator.reverseOrder());
            sum = sum * 31 + numbers.hashCode() + counts.hashCode() + sorted.headMap(2500).size();
            sum += numbers.stream().filter(n -> n % 3 == 0).collect(Collectors.groupingBy(n -> n % 10, Collectors.counting())).hashCode();
        }
        System.out.println(sum);
    }
}

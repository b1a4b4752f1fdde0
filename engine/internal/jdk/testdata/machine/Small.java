// Collections, lambdas, an assertion and an uncaught exception, none of which needs the module system.
import java.util.*;

public class Small {
    public static void main(String[] args) {
        List<String> words = new ArrayList<>(List.of("b", "a"));
        words.sort(Comparator.comparing(word -> word + 1));
        assert words.isEmpty();
        System.out.println(words.get(2));
    }
}

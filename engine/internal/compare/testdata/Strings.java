// String building: appends, concatenation, substrings, comparison and hashing. Size: rounds.
public class Strings {
    public static void main(String[] args) {
        int size = args.length > 0 ? Integer.parseInt(args[0]) : 1200;
        String[] words = {"alpha", "beta", "gamma", "delta", "epsilon"};
        long sum = 0;
        for (int round = 0; round < size; round++) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < 100; i++) line.append(words[i % 5]).append(i * round).append(' ');
            String text = line.toString();
            int from = 0;
            for (int i = 0; i < text.length(); i++) {
                if (text.charAt(i) != ' ') continue;
                String word = text.substring(from, i), tagged = "<" + word + ":" + i + ">";
                sum = sum * 31 + tagged.hashCode() + (word.startsWith("beta") ? 1 : 0) + word.compareTo("delta");
                from = i + 1;
            }
        }
        System.out.println(sum);
    }
}

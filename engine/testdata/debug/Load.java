/** Work for the benchmarks. */
public class Load {
    static class Node {
        Node left, right;
        int value;
    }

    static int counter;
    static Node list;

    static Node tree(int depth) {
        Node node = new Node();
        if (depth > 0) {
            node.left = tree(depth - 1);
            node.right = tree(depth - 1);
        }
        return node;
    }

    static void count(int rounds) {
        for (int i = 0; i < rounds; i++) {
            counter += i | 1;
        }
    }

    static void sieve(int rounds) {
        for (int round = 0; round < rounds; round++) {
            boolean[] composite = new boolean[2_000_000];
            for (int i = 2; i < composite.length; i++) {
                for (int j = composite[i] ? composite.length : 2 * i; j < composite.length; j += i) {
                    composite[j] = true;
                }
            }
        }
    }

    static void trees(int rounds) {
        list = tree(16);
        for (int round = 0; round < rounds; round++) {
            tree(12);
        }
    }

    static void crowd(int objects, int frames) {
        for (int i = 0; i < objects; i++) {
            Node node = new Node();
            node.left = list;
            list = node;
        }
        descend(frames, list);
    }

    static void descend(int frames, Node node) {
        if (frames > 1) {
            descend(frames - 1, node.left);
        } else {
            count(Integer.MAX_VALUE);
        }
    }
}

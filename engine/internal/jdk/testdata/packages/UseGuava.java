// Guava's collections, caches, hashing, events and futures.
import com.google.common.base.*;
import com.google.common.cache.*;
import com.google.common.collect.*;
import com.google.common.eventbus.*;
import com.google.common.hash.Hashing;
import com.google.common.reflect.TypeToken;
import com.google.common.util.concurrent.*;
import java.util.List;
import java.util.concurrent.Executors;

public class UseGuava {
    @Subscribe void heard(String event) { System.out.println("heard " + event); }

    public static void main(String[] args) throws Exception {
        List<String> words = Splitter.on(' ').omitEmptyStrings().splitToList("the quick  brown fox and the dog");
        System.out.println(Multimaps.index(words, String::length) + " " + TreeMultiset.create(words));
        System.out.println(ImmutableRangeSet.of(Range.closed(1, 5)).complement() + " " + Sets.powerSet(ImmutableSet.of(1, 2, 3)).size());
        LoadingCache<String, Integer> cache = CacheBuilder.newBuilder().maximumSize(3).recordStats().build(CacheLoader.from(String::length));
        for (String word : words) cache.get(word);
        System.out.println(cache.stats().evictionCount() + " " + Hashing.murmur3_128().hashUnencodedChars("djvm") + " " + Hashing.farmHashFingerprint64().hashBytes(new byte[40]));
        System.out.println(new TypeToken<List<? extends Number>>() {}.getSupertype(Iterable.class).getRawType());
        EventBus bus = new EventBus();
        bus.register(new UseGuava());
        bus.post("event");
        ListeningExecutorService pool = MoreExecutors.listeningDecorator(Executors.newFixedThreadPool(2));
        System.out.println(Futures.allAsList(pool.submit(() -> 1), pool.submit(() -> 2)).get());
        pool.shutdown();
    }
}

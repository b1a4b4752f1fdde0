// Waits for ever, after giving the JDK's cleaner and reference handler something to do.
import java.util.concurrent.CountDownLatch;
import java.util.zip.Inflater;

public class Stuck {
    public static void main(String[] args) throws Exception {
        new Inflater();
        System.gc();
        new CountDownLatch(1).await();
    }
}

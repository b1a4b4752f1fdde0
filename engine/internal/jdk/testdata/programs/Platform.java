// Modules beyond java.base, cryptography, and sun.misc.Unsafe.
import java.io.*;
import java.lang.reflect.Field;
import java.net.URI;
import java.security.*;
import java.util.*;
import javax.crypto.*;
import javax.crypto.spec.*;
import javax.xml.parsers.DocumentBuilderFactory;
import sun.misc.Unsafe;

public class Platform {
    long number = 5;
    Object held;

    public static void main(String[] args) throws Exception {
        var document = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new ByteArrayInputStream("<a><b c='1'>text</b></a>".getBytes()));
        System.out.println(document.getElementsByTagName("b").item(0).getTextContent() + " " + URI.create("a://b/c/../d?e").normalize());
        Cipher cipher = Cipher.getInstance("AES/CBC/PKCS5Padding");
        cipher.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(new byte[16], "AES"), new IvParameterSpec(new byte[16]));
        System.out.println(HexFormat.of().formatHex(cipher.doFinal("plain".getBytes())) + " " + new SecureRandom().generateSeed(4).length);
        System.out.println(ModuleLayer.boot().findModule("java.logging").get().getDescriptor().exports());

        Field field = Unsafe.class.getDeclaredField("theUnsafe");
        field.setAccessible(true);
        Unsafe unsafe = (Unsafe) field.get(null);
        Platform bare = (Platform) unsafe.allocateInstance(Platform.class);
        long number = unsafe.objectFieldOffset(Platform.class.getDeclaredField("number")), held = unsafe.objectFieldOffset(Platform.class.getDeclaredField("held"));
        System.out.println(unsafe.getAndAddLong(bare, number, 3) + " " + bare.number + " " + unsafe.compareAndSwapObject(bare, held, null, "x") + " " + bare.held);
        long block = unsafe.allocateMemory(8);
        unsafe.setMemory(block, 8, (byte) 1);
        block = unsafe.reallocateMemory(block, 10_000);
        unsafe.putInt(block + 4094, -2);
        int[] copy = new int[2];
        unsafe.copyMemory(null, block, copy, Unsafe.ARRAY_INT_BASE_OFFSET, 8);
        System.out.println(Arrays.toString(copy) + " " + unsafe.getShort(block + 4096));
        unsafe.freeMemory(block);
    }
}

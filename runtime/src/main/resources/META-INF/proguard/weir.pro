# Rules for ProGuard and R8. Weir uses no reflection on your classes.

# Variable handles find fields by name, padding is never read, and Flight Recorder reads events.
-keepclassmembers class dev.weir.runtime.** { <fields>; }
-keep class dev.weir.runtime.** extends jdk.jfr.Event
-keepattributes RuntimeVisibleAnnotations

# The JDK finds an enum's constants by reflection.
-keepclassmembers enum dev.weir.** { public static **[] values(); }

# It reads version.txt from its own package.
-keepnames class dev.weir.spi.Version

# Only compilers need these.
-dontwarn org.jspecify.annotations.**

# ProGuard does not resolve calls of handles, and so would not rename the classes that they name.
-dontwarn java.lang.invoke.VarHandle
-dontwarn java.lang.invoke.MethodHandle
-keepnames class dev.weir.runtime.**

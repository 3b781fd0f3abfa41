package dev.ontime;

/**
 * What a method is for.
 *
 * @param name what it is chosen by
 * @param scope the problems that it accepts
 * @param guarantee what it promises
 * @param source where it comes from
 */
public record MethodInfo(String name, String scope, String guarantee, String source) {}

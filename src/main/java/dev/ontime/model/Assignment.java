package dev.ontime.model;

/**
 * Where and when one job runs.
 *
 * @param job the job's id
 * @param machine the machine's id
 * @param start the start time
 * @param end the end time
 */
public record Assignment(String job, String machine, Rational start, Rational end) {}

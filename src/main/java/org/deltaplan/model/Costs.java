package org.deltaplan.model;

/**
 * What a plan costs. The sum is weighted; the maximum is over all versions, whatever they weigh.
 */
public record Costs(long storage, long sumRetrieval, long maxRetrieval) {}

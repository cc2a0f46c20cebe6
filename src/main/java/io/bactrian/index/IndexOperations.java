package io.bactrian.index;

/** What an index endpoint can do. */
public enum IndexOperations {
    /** Reads the index. */
    get,
    /** Makes the index of a logstore that has none. */
    create,
    /** Replaces an index that exists. */
    update,
    /** Removes the index. */
    delete,
    /** Shows what apply would change. */
    plan,
    /** Creates or updates, as the live state requires. */
    apply,
    /** Puts a backup back, or lists them. */
    restore
}

package io.spanledger.deploy;

/** Tests of the files, which {@link MistakesTest} also runs on files with a mistake in them. */
abstract class Checks {
    Sources sources = Sources.AS_THEY_ARE;
}

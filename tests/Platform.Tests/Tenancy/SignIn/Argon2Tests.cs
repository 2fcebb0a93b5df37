using ActorPlatform.Grains.Runtime.Secrets;
using CsCheck;

namespace ActorPlatform.Tests.Tenancy.SignIn;

[Trait(Scratch.Needs, Scratch.Programs)]
public sealed class Argon2Tests
{
    [Fact]
    public void Both_libraries_give_the_hash_that_a_third_gives()
    {
        // From @node-rs/argon2, with the same parameters.
        const string Known = "63576051aa14e601813b5426feb1828eb5e78c8c6d5f3b2d9b3204ee2146ee36";

        var hashes = Argon2.Libraries.Select(library =>
            Convert.ToHexStringLower(library.Hash([.. "a secret"u8], [.. "sixteen bytes ok"u8]))
        );

        Assert.Equal([Known, Known], hashes);
    }

    [Fact]
    public void Hashes_that_run_at_once_in_kept_memory_do_not_disturb_each_other() =>
        Gen.Select(Gen.Byte.Array[32], Gen.Byte.Array[16])
            .Array[4]
            .ForAll(3, inputs =>
                Assert.Equal(
                    inputs.Select(input => Argon2.Libraries[0].Hash(input.Item1, input.Item2)),
                    inputs.AsParallel().AsOrdered().Select(input => ReferenceArgon2.Hash(input.Item1, input.Item2))
                )
            );
}

using ActorPlatform.Grains.Runtime.Secrets;
using Microsoft.AspNetCore.DataProtection;

namespace ActorPlatform.Api.Hosting;

public sealed class KeyringProtector(Keyring keys, string place = "web") : IDataProtector
{
    public IDataProtector CreateProtector(string purpose) => new KeyringProtector(keys, $"{place}/{purpose}");

    public byte[] Protect(byte[] plaintext) => keys.Seal(plaintext, place);

    public byte[] Unprotect(byte[] protectedData) => keys.Open(protectedData, place);
}

using ActorPlatform.Grains.Runtime;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Serialization;
using Orleans.Serialization.Invocation;

namespace ActorPlatform.Tests.Runtime;

public sealed class GrainCallTests
{
    // A call within one silo is never serialised, so no test on a single silo would notice.
    [Fact]
    public void Every_grain_call_can_travel_to_another_silo()
    {
        using var services = new ServiceCollection().AddJsonMessages().BuildServiceProvider();
        var serializer = services.GetRequiredService<Serializer>();
        var calls = new[] { typeof(Caller), typeof(RuntimeModule) }
            .SelectMany(member => member.Assembly.GetTypes())
            .Where(type => type.IsAssignableTo(typeof(IInvokable)))
            .Select(type => type.IsGenericTypeDefinition ? type.MakeGenericType(typeof(RegistrationTicket)) : type)
            .ToList();

        Assert.Contains(calls, call => call.IsGenericType);
        Assert.All(calls, call =>
            Assert.IsType(
                call,
                serializer.Deserialize<object>(serializer.SerializeToArray(Activator.CreateInstance(call)))
            )
        );
    }
}

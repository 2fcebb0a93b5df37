using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Serialization;
using Orleans.Serialization.Cloning;

namespace ActorPlatform.Common;

/// <summary>The one JSON format: over HTTP, between silos and in the database.</summary>
public static class Json
{
    public static readonly JsonSerializerOptions Options = Configure(new(JsonSerializerDefaults.Web));

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.NumberHandling = JsonNumberHandling.Strict;
        options.DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull;
        options.Converters.Add(new EnumText.Converter());
        options.TypeInfoResolver = new DefaultJsonTypeInfoResolver
        {
            Modifiers = { OmitComputedProperties, ExcuseOmittedNulls },
        };
        return options;
    }

    public static string Write(object value) => JsonSerializer.Serialize(value, Options);

    public static T Read<T>(string json) =>
        JsonSerializer.Deserialize<T>(json, Options) ?? throw new JsonException($"Expected a {typeof(T).Name}.");

    /// <summary>The names of the fields in which two values differ, with commas between.</summary>
    public static string ChangedFields(object before, object after)
    {
        var (old, now) = (
            JsonSerializer.SerializeToNode(before, Options)!.AsObject(),
            JsonSerializer.SerializeToNode(after, Options)!.AsObject()
        );
        return string.Join(
            ',',
            old.Concat(now)
                .Select(field => field.Key)
                .Distinct()
                .Where(name => !System.Text.Json.Nodes.JsonNode.DeepEquals(old[name], now[name]))
        );
    }

    /// <summary>Our records travel between processes as JSON and, being immutable, within one as they are.</summary>
    public static IServiceCollection AddJsonMessages(this IServiceCollection services) =>
        services
            .AddSerializer(serializer =>
                serializer.AddJsonSerializer(
                    isSerializable: IsMessage,
                    isCopyable: _ => false,
                    options => options.Configure(codec => codec.SerializerOptions = Options)
                )
            )
            .AddSingleton<IGeneralizedCopier, SharingCopier>()
            .AddSingleton<ITypeNameFilter, OwnTypeNames>();

    public static bool IsMessage(Type type) =>
        type.Namespace?.StartsWith("ActorPlatform.", StringComparison.Ordinal) == true
        && !type.IsArray
        && !type.IsAssignableTo(typeof(Exception))
        && !type.IsAssignableTo(typeof(IAddressable));

    private static void OmitComputedProperties(JsonTypeInfo type)
    {
        if (!IsMessage(type.Type))
        {
            return;
        }

        foreach (var computed in type.Properties.Where(property => property.Set is null).ToList())
        {
            type.Properties.Remove(computed);
        }
    }

    /// <summary>A null is not written, so a required member that can be null must be allowed to be absent.</summary>
    private static void ExcuseOmittedNulls(JsonTypeInfo type)
    {
        foreach (
            var property in type.Properties.Where(property => property is { IsRequired: true, IsSetNullable: true })
        )
        {
            property.IsRequired = false;
        }
    }

    /// <summary>Lets our records be the type arguments of a grain call, which Orleans checks by their names.</summary>
    private sealed class OwnTypeNames : ITypeNameFilter
    {
        public bool? IsTypeNameAllowed(string typeName, string assemblyName) =>
            typeName.StartsWith("ActorPlatform.", StringComparison.Ordinal) ? true : null;
    }

    private sealed class SharingCopier : IGeneralizedCopier
    {
        public bool IsSupportedType(Type type) => IsMessage(type);

        public object? DeepCopy(object? input, CopyContext context) => input;
    }
}

package perron.actors.cluster;

import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.cluster.sharding.typed.ShardingMessageExtractor;
import org.apache.pekko.cluster.sharding.typed.javadsl.ClusterSharding;
import org.apache.pekko.cluster.sharding.typed.javadsl.Entity;
import org.apache.pekko.cluster.sharding.typed.javadsl.EntityTypeKey;
import perron.core.channel.Cast;
import perron.core.run.Simulation;
import perron.persistence.block.Blocks;
import perron.persistence.journal.Inputs;

/** A node's share of Cluster Sharding, whose entities are the parts of all runs under way. */
final class Shards {
    final Scripts<Cast> casts;
    private final ActorRef<Parcel> region;

    Shards(Post post) {
        this.casts = new Scripts<>(post, "Playing parts", Shards::cast);
        this.region = ClusterSharding.get(post.system)
                .init(Entity.of(EntityTypeKey.create(Parcel.class, "part"), entity -> Host.of(post, this))
                        .withMessageExtractor(
                                new ByPart(post.system.settings().config().getInt(SameRelease.SHARDS))));
    }

    /** To its part, which is started if need be. */
    void send(Parcel parcel) {
        region.tell(parcel);
    }

    private static Cast cast(byte[] script) {
        Inputs inputs = Parcel.unpacked(() -> Blocks.record(script, Inputs.class));
        return new Simulation(inputs.railway(), inputs.scenario().signalling().orElseThrow(), inputs.seed());
    }

    /** An entity's id is its job, a space, and its part. */
    private static final class ByPart extends ShardingMessageExtractor<Parcel, Parcel> {
        private final int shards;

        ByPart(int shards) {
            this.shards = shards;
        }

        @Override
        public String entityId(Parcel parcel) {
            return parcel.job + " " + parcel.part;
        }

        @Override
        public String shardId(String entity) {
            return Integer.toString(
                    Math.floorMod(entity.substring(entity.indexOf(' ') + 1).hashCode(), shards));
        }

        @Override
        public Parcel unwrapMessage(Parcel parcel) {
            return parcel;
        }
    }
}

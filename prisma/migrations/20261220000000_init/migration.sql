CREATE TYPE "Species" AS ENUM ('CAT', 'DOG', 'RABBIT', 'BIRD', 'FERRET');

CREATE TABLE "Owner" (
    "id" SERIAL NOT NULL,
    "name" TEXT NOT NULL,
    "email" TEXT NOT NULL,
    CONSTRAINT "Owner_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Pet" (
    "id" SERIAL NOT NULL,
    "name" TEXT NOT NULL,
    "species" "Species" NOT NULL,
    "age" INTEGER,
    "createdAt" TIMESTAMPTZ(6) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "deletedAt" TIMESTAMPTZ(6),
    "ownerId" INTEGER,
    CONSTRAINT "Pet_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Toy" (
    "id" SERIAL NOT NULL,
    "name" TEXT NOT NULL,
    "price" DECIMAL(8,2) NOT NULL,
    "petId" INTEGER NOT NULL,
    CONSTRAINT "Toy_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Tag" (
    "id" SERIAL NOT NULL,
    "name" TEXT NOT NULL,
    CONSTRAINT "Tag_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "PetTag" (
    "petId" INTEGER NOT NULL,
    "tagId" INTEGER NOT NULL,
    "taggedAt" TIMESTAMPTZ(6) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    CONSTRAINT "PetTag_pkey" PRIMARY KEY ("petId", "tagId")
);

CREATE TABLE "Stay" (
    "id" SERIAL NOT NULL,
    "startsOn" DATE NOT NULL,
    "endsOn" DATE,
    "petId" INTEGER NOT NULL,
    CONSTRAINT "Stay_pkey" PRIMARY KEY ("id")
);

CREATE UNIQUE INDEX "Owner_email_key" ON "Owner"("email");
CREATE UNIQUE INDEX "Tag_name_key" ON "Tag"("name");
CREATE INDEX "Owner_name_id_idx" ON "Owner"("name", "id");
CREATE INDEX "Pet_name_id_idx" ON "Pet"("name", "id");
CREATE INDEX "Pet_species_id_idx" ON "Pet"("species", "id");
CREATE INDEX "Pet_age_id_idx" ON "Pet"("age", "id");
CREATE INDEX "Pet_createdAt_id_idx" ON "Pet"("createdAt", "id");
CREATE INDEX "Pet_ownerId_id_idx" ON "Pet"("ownerId", "id");
CREATE INDEX "Toy_name_id_idx" ON "Toy"("name", "id");
CREATE INDEX "Toy_price_id_idx" ON "Toy"("price", "id");
CREATE INDEX "Toy_petId_id_idx" ON "Toy"("petId", "id");
CREATE INDEX "PetTag_tagId_petId_idx" ON "PetTag"("tagId", "petId");
CREATE INDEX "PetTag_tagId_taggedAt_petId_idx" ON "PetTag"("tagId", "taggedAt", "petId");
CREATE INDEX "Stay_startsOn_id_idx" ON "Stay"("startsOn", "id");
CREATE INDEX "Stay_endsOn_id_idx" ON "Stay"("endsOn", "id");
CREATE INDEX "Stay_petId_startsOn_id_idx" ON "Stay"("petId", "startsOn", "id");

-- For the order NAME with mode INSENSITIVE. Prisma's schema cannot express it, and leaves it alone.
CREATE INDEX "Pet_lower_name_id_idx" ON "Pet"(lower("name"), "id");

ALTER TABLE "Pet" ADD CONSTRAINT "Pet_ownerId_fkey" FOREIGN KEY ("ownerId") REFERENCES "Owner"("id") ON DELETE SET NULL ON UPDATE CASCADE;
ALTER TABLE "Toy" ADD CONSTRAINT "Toy_petId_fkey" FOREIGN KEY ("petId") REFERENCES "Pet"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
ALTER TABLE "PetTag" ADD CONSTRAINT "PetTag_petId_fkey" FOREIGN KEY ("petId") REFERENCES "Pet"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
ALTER TABLE "PetTag" ADD CONSTRAINT "PetTag_tagId_fkey" FOREIGN KEY ("tagId") REFERENCES "Tag"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
ALTER TABLE "Stay" ADD CONSTRAINT "Stay_petId_fkey" FOREIGN KEY ("petId") REFERENCES "Pet"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
